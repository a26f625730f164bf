#include <gmock/gmock.h>
#include <tbb/task_arena.h>

#include "core/light/summary.h"
#include "tests/support/sketch.h"

namespace meristem {
namespace {

using test::Sketch;

constexpr LightSettings overhead{.sun = {0, 90}, .direct = 1000, .diffuse = 0};

Interception measured(const Sketch& sketch, const LightSettings& settings, int samples = 4096) {
  return LightMeter(sketch.shared()).measure(settings, samples);
}

Vec3 tilted(double angle) { return {0, -std::sin(radians(angle)), std::cos(radians(angle))}; }

TEST(Interception, ATiltedLeafFollowsTheCosineLaw) {
  for (const double tilt : {0, 20, 45, 70, 89, 120, 180}) {
    Sketch sketch;
    sketch.square({0, 0, 1}, 0.5, tilted(tilt));
    const LightTotals totals = light_totals(measured(sketch, overhead));
    const double cosine = std::abs(std::cos(radians(tilt)));
    EXPECT_NEAR(totals.direct, 1000 * 0.25 * cosine, 1e-3) << tilt;
    EXPECT_NEAR(totals.sun_star(), cosine, 1e-6);
    EXPECT_NEAR(totals.sunlit_area, 0.25, 1e-6);
  }
}

TEST(Interception, OneLeafShadesAnotherByTheirOverlap) {
  Sketch sketch;
  sketch.square({0, 0, 0}, 1);
  sketch.square({0.3, 0.4, 1}, 1);
  const Interception light = measured(sketch, overhead);
  EXPECT_NEAR(light.leaves[0].sunlit_fraction, 1 - 0.7 * 0.6, 0.004);
  EXPECT_EQ(light.leaves[1].sunlit_fraction, 1);
}

TEST(Interception, AzimuthRunsClockwiseFromNorth) {
  Sketch sketch;
  sketch.square({0, 0, 0}, 1);
  sketch.square({2, 0, 2}, 1.2);
  sketch.square({0.5, 2, 2}, 1);
  EXPECT_EQ(measured(sketch, {.sun = {90, 45}}).leaves[0].sunlit_fraction, 0);
  EXPECT_NEAR(measured(sketch, {.sun = {0, 45}}).leaves[0].sunlit_fraction, 0.5, 0.004);
  EXPECT_EQ(measured(sketch, {.sun = {270, 45}}).leaves[0].sunlit_fraction, 1);
}

TEST(Interception, WoodAndFruitCastShadeEvenWhenHidden) {
  Sketch sketch;
  sketch.square({0, 0, 0}, 1);
  sketch.plant.organs[sketch.stick({-1, 0.3, 1}, {1, 0.3, 1}, 0.2)].flags = organ_flag::hidden;
  sketch.ball({0, -0.2, 2}, 0.4);
  EXPECT_NEAR(measured(sketch, overhead).leaves[0].sunlit_fraction, 1 - 0.2 - std::numbers::pi * 0.04, 0.012);
}

TEST(Interception, CoincidentLeavesDoNotCatchTheSameLightTwice) {
  Sketch sketch;
  for (int copy = 0; copy < 3; ++copy) sketch.square({5, 3, 1}, 1, tilted(30));
  EXPECT_NEAR(light_totals(measured(sketch, overhead)).sunlit_area, 1, 1e-3);
}

TEST(Interception, WhatATextureCutsAwayNeitherCatchesNorShades) {
  Sketch sketch;
  sketch.plant.materials.push_back({.texture = std::make_shared<Image>(Image{2, 1, {{0, 0, 0, 0}, {0, 0, 0, 255}}})});
  sketch.square({0, 0, 0}, 1);
  sketch.plant.organs[sketch.square({0, 0, 1}, 1)].material = 2;
  const Interception light = measured(sketch, overhead);
  EXPECT_NEAR(light.leaves[0].sunlit_fraction, 0.5, 0.004);
  EXPECT_EQ(light.leaves[1].sunlit_fraction, 1);
  EXPECT_NEAR(light_totals(light).direct, 1000, 5);
}

// Leaves of no preferred angle have G = 1/2, so the sunlit share at leaf area index L is exp(-L / (2 sin elevation)).
TEST(Interception, ARandomCanopyFollowsBeersLaw) {
  constexpr double index = 3;
  constexpr double width = 5;
  constexpr int count = 60'000;
  Sketch canopy;
  Random random(7);
  for (int i = 0; i < count; ++i) {
    const Vec3 place{width * random.uniform(-0.5, 0.5), width * random.uniform(-0.5, 0.5), random.uniform()};
    canopy.square(place, width * std::sqrt(index / count), test::any_direction(random));
  }
  const LightMeter meter(canopy.shared());
  for (const double elevation : {90, 50}) {
    const Interception light = meter.measure({.sun = {200, elevation}, .diffuse = 0}, 8);
    for (const double top : {0.95, 0.65, 0.35}) {
      double leaves = 0;
      double excess = 0;
      double variance = 0;
      for (const LeafLight& leaf : light.leaves) {
        const Vec3& place = canopy.plant.organs[leaf.row].base;
        if (place.head<2>().cwiseAbs().maxCoeff() > 1.5 || place.z() > top || place.z() < top - 0.3) continue;
        const double expected = std::exp(-index * (1 - place.z()) / 2 / std::sin(radians(elevation)));
        ++leaves;
        excess += leaf.sunlit_fraction - expected;
        variance += expected * (1 - expected);  // At most, as if each leaf were wholly lit or wholly shaded.
      }
      ASSERT_GT(leaves, 5000);
      EXPECT_NEAR(excess / leaves, 0, 3 * std::sqrt(variance) / leaves) << elevation << " " << top;
    }
  }
}

TEST(Interception, BothFacesOfALoneLeafShareTheSky) {
  const auto skylight = [](SkyKind sky, double tilt) {
    Sketch sketch;
    sketch.square({0, 0, 1}, 1, tilted(tilt));
    return measured(sketch, {.sky = sky, .diffuse = 100}).leaves[0].diffuse;
  };
  // Under a uniform sky the faces get (1 + cos tilt) / 2 and (1 - cos tilt) / 2.
  for (const double tilt : {0, 35, 90}) EXPECT_NEAR(skylight(SkyKind::uniform, tilt), 100, 0.2);
  EXPECT_NEAR(skylight(SkyKind::overcast, 0), 100, 0.2);
  // The integral of (1 + 2 sin e) cos² e over the sky, on each face, against 7π/3 on the ground.
  const double upright = 2 * 2 * (std::numbers::pi / 4 + 2.0 / 3) / (7 * std::numbers::pi / 3);
  EXPECT_NEAR(skylight(SkyKind::overcast, 90), 100 * upright, 0.2);
}

TEST(Interception, ARoofHidesItsViewFactorOfTheSky) {
  Sketch sketch;
  sketch.square({0, 0, 0}, 0.01);
  sketch.square({0, 0, 1}, 2);
  const double view_factor = 4 / std::numbers::pi * std::atan(1 / std::sqrt(2)) / std::sqrt(2);
  EXPECT_NEAR(measured(sketch, {.diffuse = 1}).leaves[0].diffuse, 1 - view_factor, 0.004);
}

TEST(Interception, ADayOnTheEquatorAtTheEquinoxSumsHalfASineWave) {
  Sketch sketch;
  sketch.square({0, 0, 0}, 2);
  const SiteDay day{.latitude = 0, .date = std::chrono::year(2025) / 3 / 20};
  const double expected = (1000 * 2 / std::numbers::pi + 100) * 12 * 3600 * 1e-6;
  const Interception light = measured(sketch, {.direct = 1000, .diffuse = 100, .day = day});
  EXPECT_NEAR(light.leaves[0].daily, expected, 0.05);
  EXPECT_NEAR(light_totals(light).daily, 4 * expected, 0.2);
}

TEST(Interception, ThePolarNightIsDark) {
  Sketch sketch;
  sketch.square({0, 0, 0}, 1, tilted(60));
  const SiteDay day{.latitude = -80};
  const LightTotals totals = light_totals(measured(sketch, {.sun = sun_position(day, 12), .day = day}));
  EXPECT_EQ(totals.sunlit_area + totals.direct + totals.diffuse + totals.daily, 0);
}

TEST(Interception, FluxIsInRealUnits) {
  Sketch sketch;
  sketch.plant.unit = "cm";
  sketch.square({0, 0, 0}, 10);
  const LightTotals totals = light_totals(measured(sketch, overhead));
  EXPECT_NEAR(totals.surface_area, 100, 1e-6);
  EXPECT_NEAR(totals.direct, 1000 * 0.01, 1e-6);
  EXPECT_NEAR(totals.mean_density, 1000, 1e-6);
}

TEST(Interception, TheProfileSortsLeavesByHeight) {
  Sketch sketch;
  for (const double z : {0.0, 0.1, 3.0}) sketch.square({0, 0, z}, 1);
  const auto profile = light_profile(sketch.plant, measured(sketch, overhead), 3);
  ASSERT_EQ(profile.size(), 3);
  EXPECT_EQ(profile[0].totals.leaves, 2);
  EXPECT_EQ(profile[0].totals.sunlit_area, 0);
  EXPECT_EQ(profile[1].totals.leaves, 0);
  EXPECT_NEAR(profile[2].bottom, 2, 1e-9);
  EXPECT_NEAR(profile[2].totals.sunlit_area, 1, 1e-6);
}

TEST(Interception, BecomesAttributesOfTheLeavesOnce) {
  Sketch sketch;
  sketch.stick({0, 0, 0}, {0, 0, 1}, 0.1);
  sketch.square({0, 0, 2}, 2);
  const Interception light = measured(sketch, overhead);
  const PlantPtr lit = with_light(*with_light(sketch.plant, light), light);
  EXPECT_EQ(broken_invariant(*lit), std::nullopt);
  ASSERT_EQ(lit->attributes.size(), 5);
  EXPECT_THAT(lit->attribute("intercepted_light")->values,
              testing::ElementsAre(testing::IsNan(), testing::DoubleNear(4000, 1e-3)));
}

TEST(Interception, IsTheSameForAnyNumberOfThreads) {
  const Sketch tree = test::invented_tree(6, 8000);
  const auto with_threads = [&tree](int threads) {
    return tbb::task_arena(threads).execute(
        [&] { return with_light(tree.plant, measured(tree, {}, 4))->attribute("ppfd")->values; });
  };
  EXPECT_THAT(with_threads(1), testing::Pointwise(testing::NanSensitiveDoubleEq(), with_threads(4)));
}

TEST(Interception, CanBeCancelledOnTheWay) {
  const std::stop_source stop;
  const Control control{.stop = stop.get_token(), .progress = [&stop](double) { stop.request_stop(); }};
  EXPECT_THROW(LightMeter(test::invented_tree(3, 500).shared()).measure({}, 1024, control), Cancelled);
}

}  // namespace
}  // namespace meristem
