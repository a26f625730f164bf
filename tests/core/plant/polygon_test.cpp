#include "core/plant/polygon.h"

#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

namespace meristem {
namespace {

double filled_area(const std::vector<Vec3f>& outline) {
  double area = 0;
  for (const auto& [a, b, c] : triangulate(outline))
    area += (outline[b] - outline[a]).cross(outline[c] - outline[a]).norm() / 2;
  return area;
}

RC_GTEST_PROP(Polygon, AStarIsFilledOnceOver, ()) {
  const int count = *rc::gen::inRange(3, 60);
  const auto radii = *rc::gen::container<std::vector<int>>(count, rc::gen::inRange(1, 20));
  const double step = 2 * std::numbers::pi / count;
  std::vector<Vec3f> outline;
  double expected = 0;
  for (int i = 0; i < count; ++i) {
    outline.emplace_back(Vec3(radii[i] * std::cos(i * step), 3, radii[i] * std::sin(i * step)).cast<float>());
    expected += radii[i] * radii[(i + 1) % count] * std::sin(step) / 2;
  }
  RC_ASSERT(std::abs(filled_area(outline) / expected - 1) < 1e-4);
}

TEST(Polygon, ALargeSnowflakeHasItsArea) {
  std::vector<Vec3f> outline{{0, 0, 0}, {1, 0, 0}, {0.5F, std::sqrt(0.75F), 0}};
  constexpr int steps = 7;
  for (int step = 0; step < steps; ++step) {
    std::vector<Vec3f> finer;
    for (std::size_t i = 0; i < outline.size(); ++i) {
      const Vec3f& from = outline[i];
      const Vec3f third = (outline[(i + 1) % outline.size()] - from) / 3;
      const Vec3f outwards = Vec3f(third.y(), -third.x(), 0) * std::sqrt(0.75F);
      finer.insert(finer.end(), {from, from + third, from + 1.5F * third + outwards, from + 2 * third});
    }
    outline = finer;
  }
  EXPECT_NEAR(filled_area(outline), std::sqrt(3) / 4 * (8 - 3 * std::pow(4.0 / 9, steps)) / 5, 1e-4);
}

TEST(Polygon, RepeatedAndInLinePointsChangeNothing) {
  EXPECT_NEAR(filled_area({{0, 0, 0}, {0, 0, 0}, {1, 0, 0}, {2, 0, 0}, {2, 2, 0}, {1, 1, 0}, {0, 2, 0}, {0, 0, 0}}), 3,
              1e-6);
  EXPECT_TRUE(triangulate(std::vector<Vec3f>{{0, 0, 0}, {1, 1, 1}, {2, 2, 2}}).empty());
}

}  // namespace
}  // namespace meristem
