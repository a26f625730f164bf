#include <gtest/gtest.h>

#include "core/plant/leaf_shapes.h"
#include "core/plant/solid_shapes.h"

namespace meristem {
namespace {

double enclosed_volume(const Shape& shape) {
  double sum = 0;
  for (const auto& [a, b, c] : shape.triangles) {
    sum += shape.vertices[a].position.dot(shape.vertices[b].position.cross(shape.vertices[c].position)) / 6;
  }
  return sum;
}

TEST(Shapes, SolidsFaceOutwardAndHaveTheirVolume) {
  constexpr double pi = std::numbers::pi;
  EXPECT_NEAR(enclosed_volume(cube_shape()), 1, 1e-6);
  EXPECT_NEAR(enclosed_volume(sphere_shape()) / (pi / 6), 0.95, 0.05);
  EXPECT_NEAR(enclosed_volume(capsule_shape(3)) / (3 * pi / 4 + pi / 12), 0.95, 0.05);
}

TEST(Shapes, EveryBladeFacesUpWithoutFoldingOverItself) {
  for (const std::string_view name : leaf_outline_names()) {
    const Shape& blade = leaf_shape(*leaf_outline_named(name));
    for (const auto& [a, b, c] : blade.triangles) {
      const Vec3f& corner = blade.vertices[a].position;
      EXPECT_GT((blade.vertices[b].position - corner).cross(blade.vertices[c].position - corner).y(), 0) << name;
    }
  }
}

TEST(Shapes, AFlatDiamondHasHalfTheAreaOfItsRectangle) {
  EXPECT_NEAR(area_of(leaf_shape(LeafOutline::diamond).view(), {2, 0, 5}), 5, 1e-6);
}

}  // namespace
}  // namespace meristem
