#include "core/light/exposure.h"

#include "tests/support/models.h"
#include "tests/support/sketch.h"

namespace meristem {
namespace {

Exposure exposure_at(const test::Sketch& sketch, const Probe& probe, const Sky& sky = {}) {
  return exposures(sketch.plant, {&probe, 1}, sky).at(0);
}

TEST(Exposure, InTheOpenAllLightComesFromAbove) {
  const Exposure open = exposure_at({}, {});
  EXPECT_EQ(open.fraction, 1);
  EXPECT_THAT(open.direction, test::is_near(0, 0, 1, 1e-12));
  EXPECT_THAT(exposure_at({}, {}, {.sun = Vec3(3, 0, 4), .sun_share = 1}).direction, test::is_near(0.6, 0, 0.8));
}

TEST(Exposure, AWallOfLeavesHalvesTheSkyAndTurnsTheLightAway) {
  test::Sketch sketch;
  for (const double x : {0.01, 0.02}) sketch.square({x, 0, 0}, 100, {1, 0, 0});
  const Exposure beside = exposure_at(sketch, {}, {.kind = SkyKind::uniform});
  EXPECT_NEAR(beside.fraction, 0.5, 1e-9);
  EXPECT_THAT(beside.direction, test::is_near(-std::sqrt(0.5), 0, std::sqrt(0.5), 0.04));
}

TEST(Exposure, ALeafLetsATenthThroughUnlessItIsIgnored) {
  test::Sketch sketch;
  const std::int32_t roof = sketch.square({0, 0, 0.1}, 100);
  EXPECT_NEAR(exposure_at(sketch, {}).fraction, 0.1, 1e-9);
  EXPECT_EQ(exposure_at(sketch, {.ignored = roof}).fraction, 1);
}

TEST(Exposure, ShadeFromTheSunCostsItsShare) {
  test::Sketch sketch;
  sketch.ball({10, 0, 10}, 5);
  const double sky = exposure_at(sketch, {}).fraction;
  EXPECT_NEAR(exposure_at(sketch, {}, {.sun = Vec3(1, 0, 1), .sun_share = 0.75}).fraction, 0.25 * sky, 1e-9);
}

TEST(Exposure, AProbeIsNotShadedByTheStemOrBudThatHoldsIt) {
  test::Sketch sketch;
  sketch.stick({0, 0, 1}, {0, 0, 2}, 0.2, sketch.stick({0, 0, 0}, {0, 0, 1}, 0.2));
  sketch.ball({5, 0, 3}, 0.001);
  EXPECT_EQ(exposure_at(sketch, {{0, 0, 1}}).fraction, 1);
  EXPECT_EQ(exposure_at(sketch, {{5, 0, 3}}).fraction, 1);
}

}  // namespace
}  // namespace meristem
