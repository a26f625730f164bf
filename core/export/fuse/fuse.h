#pragma once

#include <string>

#include "core/export/export.h"
#include "core/plant/plant.h"

namespace meristem {

struct FusedPlant {
  Plant body;            ///< One solid in one colour, with the plant's unit and files.
  double thickness = 0;  ///< In that unit.
  std::size_t struts = 0;
};

/// Makes all that a mesh of the plant would hold into one closed body without voids, in which each edge has two faces.
/// Thin organs are thickened, and struts join parts that do not touch firmly. More `sides`, from 4 to 16, make it
/// finer. Throws Error if there is nothing to fuse, for a thickness out of range, and past the limits on its size.
FusedPlant fuse(const Plant& plant, const Fusion& fusion, int sides, const Control& control = {});

/// "12,000 triangles, at least 4 mm thick, with 3 struts to hold loose parts"
std::string to_string(const FusedPlant& fused);

}  // namespace meristem
