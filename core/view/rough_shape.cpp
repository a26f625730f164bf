#include "core/view/rough_shape.h"

#include <algorithm>

namespace meristem {

Shape rough_shape(ShapeView shape, bool is_surface) {
  // The lowest and the highest vertex along x, then along y, then along z.
  Shape rough;
  Vec3f extents;
  Vec3f centre;
  for (int axis = 0; axis < 3; ++axis) {
    const auto [low, high] =
        std::ranges::minmax(shape.vertices, {}, [axis](const ShapeVertex& vertex) { return vertex.position[axis]; });
    rough.vertices.insert(rough.vertices.end(), {low, high});
    extents[axis] = high.position[axis] - low.position[axis];
    centre[axis] = (high.position[axis] + low.position[axis]) / 2;
  }
  for (ShapeVertex& vertex : rough.vertices) vertex.position = centre + (vertex.position - centre) * 1.15F;

  if (is_surface) {
    std::uint32_t thinnest = 0;
    extents.minCoeff(&thinnest);
    const std::uint32_t along = (thinnest + 1) % 3 * 2;
    const std::uint32_t across = (thinnest + 2) % 3 * 2;
    rough.triangles = {{along, along + 1, across + 1}, {along, across, along + 1}};
  } else {
    rough.triangles = {{1, 3, 5}, {3, 0, 5}, {0, 2, 5}, {2, 1, 5}, {3, 1, 4}, {0, 3, 4}, {2, 0, 4}, {1, 2, 4}};
  }
  rough.compute_normals();
  return rough;
}

}  // namespace meristem
