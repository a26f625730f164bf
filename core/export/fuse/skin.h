#pragma once

#include "core/base/control.h"
#include "core/export/fuse/field.h"
#include "core/plant/shape.h"

namespace meristem::fusing {

inline constexpr std::size_t most_triangles = 10'000'000;

/// Closed surfaces. Each edge has two triangles, anticlockwise from outside, and no two vertices coincide.
struct Skin {
  std::vector<Vec3f> vertices;
  std::vector<Triangle> triangles;
};

/// The surface that lies `depth` cells under the body's own. Points of the grid that are deeper, and neighbours along
/// an axis, are within the same surface. Throws Error past most_triangles.
Skin skin_of(const Field& field, float depth, const Control& control);

}  // namespace meristem::fusing
