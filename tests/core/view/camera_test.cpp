#include "core/view/camera.h"

#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include "core/view/ground.h"
#include "tests/core/view/view_plants.h"
#include "tests/support/models.h"

namespace meristem {
namespace {

using namespace test;

constexpr PictureSize screen{800, 600};

double any_between(int low, int high) { return *rc::gen::inRange(low * 100, high * 100) / 100.0; }
Vec3 any_point() { return {any_between(-9, 9), any_between(-9, 9), any_between(-9, 9)}; }

Camera any_camera() {
  return {.target = any_point(),
          .azimuth = any_between(-180, 180),
          .elevation = any_between(-90, 90),
          .distance = any_between(1, 50),
          .reach = 10,
          .projection = *rc::gen::element(Projection::perspective, Projection::orthographic)};
}

bool is_at(Pixel pixel, Pixel wanted) { return std::hypot(pixel.x - wanted.x, pixel.y - wanted.y) < 1e-6; }

TEST(Camera, StandardViewsLookAlongTheAxes) {
  Camera camera;
  camera.turn_to(StandardView::front);
  EXPECT_THAT(camera.direction(), is_near(0, 1, 0));
  EXPECT_THAT(camera.up(), is_near(0, 0, 1));
  camera.turn_to(StandardView::side);
  EXPECT_THAT(camera.direction(), is_near(-1, 0, 0));
  camera.turn_to(StandardView::top);
  EXPECT_THAT(camera.direction(), is_near(0, 0, -1));
  EXPECT_THAT(camera.up(), is_near(0, 1, 0));
}

RC_GTEST_PROP(Camera, WhatIsOnASightLineShowsAtItsPixelThroughZoomAndFollowsAPan, ()) {
  Camera camera = any_camera();
  const Pixel pixel{any_between(0, 800), any_between(0, 600)};
  const SightLine line = camera.sight_line(pixel, screen);
  const double along = (camera.target - line.origin).dot(camera.direction()) / line.direction.dot(camera.direction());
  const Vec3 point = line.origin + line.direction * along;
  RC_ASSERT(is_at(camera.pixel_of(point, screen), pixel));
  camera.zoom(any_between(1, 20) / 5, pixel, screen);
  RC_ASSERT(is_at(camera.pixel_of(point, screen), pixel));
  camera.pan(30, -12, screen);
  RC_ASSERT(is_at(camera.pixel_of(point, screen), {pixel.x + 30, pixel.y - 12}));
}

RC_GTEST_PROP(Framing, HoldsEveryOrganAndFillsThePicture, ()) {
  const auto plant = bare_plant();
  add_stick(*plant, {-9, -9, -9}, {9, 9, 9}, 0.01);
  add_stick(*plant, {9, -9, 0}, {-9, 9, 0}, 0.01);
  for (int i = 0; i < 4; ++i) add_stick(*plant, any_point(), any_point(), 0.01);
  const Camera camera = fitted(any_camera(), *plant, screen.aspect());
  Eigen::AlignedBox2d seen;
  for (const Organ& organ : plant->organs) {
    for (const Vec3& end : {organ.base, organ.tip}) {
      const Pixel pixel = camera.pixel_of(end, screen);
      seen.extend(Eigen::Vector2d(pixel.x / screen.width, pixel.y / screen.height));
    }
  }
  RC_ASSERT(seen.min().minCoeff() > 0 && seen.max().maxCoeff() < 1);
  RC_ASSERT(seen.sizes().maxCoeff() > 0.8);
}

TEST(Framing, FlatPlantsAreSeenFaceOn) {
  const auto view_of = [](const Vec3& first, const Vec3& second) {
    const auto plant = bare_plant();
    add_stick(*plant, {0, 0, 0}, first, 0.5);
    add_stick(*plant, {0, 0, 0}, second, 0.5);
    return best_view(*plant);
  };
  EXPECT_EQ(view_of({1, 0, 1}, {-1, 0, 1}), StandardView::front);
  EXPECT_EQ(view_of({0, 1, 1}, {0, -1, 1}), StandardView::side);
  EXPECT_EQ(view_of({1, 1, 0}, {-1, 1, 0}), StandardView::top);
  EXPECT_EQ(view_of({1, 0, 1}, {0, 1, 1}), StandardView::three_quarter);
}

TEST(Ground, LiesAtTheCollarAboveTheRoots) {
  const auto plant = bare_plant();
  add_stick(*plant, {5, 6, 100}, {5, 6, 97}, 0.1).role = Role::root;
  add_stick(*plant, {5, 6, 100}, {5, 6, 104}, 0.1);
  EXPECT_THAT(ground_under(*plant).centre, is_near(5, 6, 100));
  plant->organs[0].role = Role::branch;
  EXPECT_LE(ground_under(*plant).centre.z(), 97);
}

TEST(ScaleBar, IsRoundAndInAReadableUnit) {
  const ScaleBar bar = scale_bar(4, 150, "mm");  // 600 mm would fit.
  EXPECT_EQ(bar.label, "50 cm");
  EXPECT_DOUBLE_EQ(bar.pixels, 125);
  EXPECT_EQ(scale_bar(2, 150, "cm").label, "2 m");
  EXPECT_EQ(scale_bar(0.1, 150, "ft").label, "10 ft");
  EXPECT_EQ(scale_bar(0.002, 150, "").label, "0.2");
}

}  // namespace
}  // namespace meristem
