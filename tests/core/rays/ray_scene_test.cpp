#include "core/rays/ray_scene.h"

#include <gmock/gmock.h>

#include "core/mesh/tubes.h"
#include "tests/support/sketch.h"

namespace meristem {
namespace {

using test::Sketch;

Ray down_at(double x, double y) { return {{x, y, 50}, {0, 0, -1}}; }
double distance_along(const RayScene& scene, const Ray& ray) {
  return scene.first_hit(ray).value_or(Hit{.distance = -1}).distance;
}

TEST(RayScene, AnEmptyPlantStopsNothing) {
  const Plant plant;
  const RayScene scene(plant);
  EXPECT_FALSE(scene.first_hit(down_at(0, 0)));
  EXPECT_EQ(scene.layers(down_at(0, 0), 3), 0);
}

TEST(RayScene, ASegmentIsARoundCylinderWithFlatEnds) {
  Sketch sketch;
  sketch.stick({0, 0, 0}, {0, 0, 2}, 1);
  const RayScene scene(sketch.plant);
  const Hit wall = scene.first_hit({{0.3, -5, 1}, {0, 1, 0}}).value_or(Hit());
  EXPECT_NEAR(wall.distance, 5 - 0.4, 1e-5);
  EXPECT_TRUE(wall.normal.isApprox(Vec3f(0.6F, -0.8F, 0), 1e-4F));
  EXPECT_NEAR(distance_along(scene, down_at(0.3, 0.39)), 48, 1e-5);
  EXPECT_FALSE(scene.first_hit(down_at(0.3, 0.41)));
  EXPECT_FALSE(scene.first_hit({{0, -5, 2.01}, {0, 1, 0}}));
}

TEST(RayScene, ATaperedSegmentIsACone) {
  Sketch sketch;
  sketch.plant.organs[sketch.stick({0, 0, 0}, {0, 0, 2}, 2)].size.y() = 0;
  const RayScene scene(sketch.plant);
  EXPECT_NEAR(distance_along(scene, down_at(0.25, 0)), 50 - 1.5, 1e-5);
  EXPECT_NEAR(distance_along(scene, {{0, -5, 1}, {0, 1, 0}}), 4.5, 1e-5);
}

TEST(RayScene, ABendIsClosedAlongTheRingThatMeshesUse) {
  Sketch sketch;
  sketch.stick({0, 0, 1}, {0.8, 0, 1.6}, 0.2, sketch.stick({0, 0, 0}, {0, 0, 1}, 0.2));
  const RayScene scene(sketch.plant);
  const Tube tube = Tubes(sketch.plant)[0];
  ASSERT_TRUE(tube.tip_joined);
  for (int i = 0; i < 12; ++i) {
    const auto angle = static_cast<float>(radians(30 * i));
    const Vec3 offset = tube.tip.offset(tube.tip.outward(std::cos(angle), std::sin(angle))).cast<double>();
    const Vec3 nudge = 1e-4 * tube.tip.normal.cast<double>();
    EXPECT_NEAR(distance_along(scene, {tube.tip.centre + 2 * offset + nudge, -offset.normalized()}), offset.norm(),
                1e-3);
  }
}

TEST(RayScene, KeepsItsPrecisionInMapCoordinatesAndAtAnyScale) {
  for (const double scale : {1e-6, 1.0, 1e6}) {
    const Vec3 far = scale * Vec3(650'000, 5'400'000, 300);
    Sketch sketch;
    sketch.stick(far, far + scale * Vec3(0, 0, 10), scale * 0.002);
    const RayScene scene(sketch.plant);
    EXPECT_NEAR(distance_along(scene, {far + scale * Vec3(0, -1000, 5), {0, 1, 0}}) / scale, 999.999, 1e-5);
    EXPECT_FALSE(scene.first_hit({far + scale * Vec3(0.0011, -1000, 5), {0, 1, 0}}));
  }
}

TEST(RayScene, LeavesOutHiddenOrgans) {
  Sketch sketch;
  sketch.square({0, 0, 1}, 1);
  for (const auto row : {sketch.square({0, 0, 2}, 1), sketch.stick({-1, 0, 3}, {1, 0, 3}, 0.5)}) {
    sketch.plant.organs[row].flags = organ_flag::hidden;
  }
  EXPECT_NEAR(distance_along(RayScene(sketch.plant), down_at(0.1, 0)), 49, 1e-5);
}

TEST(RayScene, RaysPassWhereATextureIsClear) {
  Sketch sketch;
  sketch.square({0, 0, 1}, 1);
  sketch.plant.materials[1].texture = std::make_shared<Image>(Image{2, 1, {{0, 0, 0, 127}, {9, 8, 7, 128}}});
  const RayScene scene(sketch.plant);
  EXPECT_FALSE(scene.first_hit(down_at(-0.2, 0)));
  EXPECT_EQ(scene.layers(down_at(-0.2, 0), 1), 0);
  EXPECT_EQ(scene.first_hit(down_at(0.2, 0)).value_or(Hit()).texel, (Colour{9, 8, 7, 128}));
}

TEST(RayScene, CountsLeavesButIsStoppedByWood) {
  Sketch sketch;
  for (const double z : {1, 2, 3}) sketch.square({0, 0, z}, 1);
  sketch.stick({-1, 0.3, 4}, {1, 0.3, 4}, 0.1);
  const RayScene scene(sketch.plant);
  EXPECT_EQ(scene.layers(down_at(0.1, 0), 9), 3);
  EXPECT_EQ(scene.layers(down_at(0.1, 0), 2), 2);
  EXPECT_EQ(scene.layers(down_at(0.1, 0), 9, 1), 2);
  EXPECT_EQ(scene.layers(down_at(0.1, 0.3), 9), 9);
}

TEST(RayScene, OfCoincidentOrgansTheEarliestIsMet) {
  Sketch sketch;
  for (int copy = 0; copy < 50; ++copy) sketch.square({0, 0, 1}, 1);
  EXPECT_EQ(RayScene(sketch.plant).first_hit(down_at(0.1, 0.2)).value_or(Hit{.organ = 9}).organ, 0);
}

TEST(RayScene, SharedShapesAreMetWhereCopiesAre) {
  Sketch tree = test::invented_tree(4, 2000);
  Random random(3);
  for (int i = 0; i < 3000; ++i)
    tree.square(Vec3(0, 0, 4) + 2 * test::any_direction(random), 0.05, test::any_direction(random));
  const RayScene copied(tree.plant, {.most_triangles = 1'000'000});
  const RayScene shared(tree.plant, {.most_triangles = 0});
  int hits = 0;
  for (int i = 0; i < 1000; ++i) {
    const Ray ray{Vec3(0, 0, 4), test::any_direction(random)};
    EXPECT_NEAR(distance_along(shared, ray), distance_along(copied, ray), 1e-4);
    EXPECT_EQ(shared.layers(ray, 5), copied.layers(ray, 5));
    hits += copied.first_hit(ray) ? 1 : 0;
  }
  EXPECT_GT(hits, 100);
}

TEST(RayScene, BuildingCanBeCancelled) {
  const std::stop_source stop;
  stop.request_stop();
  EXPECT_THROW(RayScene(test::invented_tree(3, 10).plant, {}, {.stop = stop.get_token()}), Cancelled);
}

}  // namespace
}  // namespace meristem
