#include "core/light/report.h"

#include <gmock/gmock.h>

#include "tests/support/sketch.h"

namespace meristem {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

TEST(LightReport, GivesAreasInSquareMetres) {
  test::Sketch sketch;
  sketch.plant.unit = "cm";
  sketch.square({0, 0, 0}, 50);
  sketch.square({0, 0, 20}, 50);
  const Interception light = LightMeter(sketch.shared()).measure({.sun = {0, 90}}, 16);
  EXPECT_EQ(light_figures(sketch.plant, light).at(1).value, "0.25 m² (50.0%)");
  EXPECT_EQ(light_profile_table(sketch.plant, light).number(0, 3), 100);
  EXPECT_THAT(light_caveats(sketch.plant, light), testing::IsEmpty());
}

TEST(LightReport, SaysWhyFiguresMaySurprise) {
  test::Sketch sketch;
  const auto caveats = [&sketch] {
    return light_caveats(sketch.plant, LightMeter(sketch.shared()).measure({.sun = {0, -5}}, 1));
  };
  EXPECT_THAT(caveats(), ElementsAre(HasSubstr("no leaves")));
  sketch.square({0, 0, 0}, 1);
  sketch.plant.unit.clear();
  EXPECT_THAT(caveats(), ElementsAre(HasSubstr("horizon"), HasSubstr("no unit")));
}

}  // namespace
}  // namespace meristem
