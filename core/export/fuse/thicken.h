#pragma once

#include "core/base/control.h"
#include "core/export/fuse/field.h"
#include "core/plant/plant.h"

namespace meristem::fusing {

/// Where a Field lies in a plant's space.
struct Grid {
  Vec3 origin{0, 0, 0};
  double cell = 1;
  float radius = 1;  ///< Half of the least thickness, in cells.

  Vec3f place_of(const Vec3& point) const { return ((point - origin) / cell).cast<float>(); }
};

/// Adds a straight rod with round ends.
void add_rod(Field& field, const Vec3f& from, const Vec3f& to, float radius);

/// Adds each organ that a mesh would hold, made at least as thick as the grid says. A solid is only a shell.
void add_organs(Field& field, const Plant& plant, const Grid& grid, const Control& control);

}  // namespace meristem::fusing
