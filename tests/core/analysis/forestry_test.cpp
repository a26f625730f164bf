#include "core/analysis/forestry.h"

#include <nlohmann/json.hpp>

#include "core/analysis/convex_hull.h"
#include "tests/support/models.h"

namespace meristem::test {
namespace {

/// A stem of 5 m with a stub at 0.5 m. Four level limbs of 1.5 m at 2 m make the crown a pyramid on a square.
constexpr const char* pyramid = R"(a L1000 ## D300
b L4000 #a V D200
stub L10 #a A500 W90
n L1500 #b A1000 W90 R1
e L1500 #b A1000 W90 R3
s L1500 #b A1000 W90 R5
w L1500 #b A1000 W90 R7
)";

Forestry forestry_of_text(const char* file, const std::string& text, const std::string& unit = "m") {
  return forestry_of(*grow(open_text(file, text)), unit);
}

TEST(Forestry, APyramidOnAStem) {
  const Forestry tree = forestry_of_text("a.dtd", pyramid);
  EXPECT_NEAR(tree.dbh, 0.2, 1e-9);
  EXPECT_NEAR(tree.crown_base_height, 2, 1e-9);
  EXPECT_NEAR(tree.crown_diameter, 3, 1e-9);
  EXPECT_NEAR(tree.crown_area, 3 * 3 / 2.0, 1e-6);
  EXPECT_NEAR(tree.crown_volume, 4.5 * 3 / 3, 1e-6);
  EXPECT_TRUE(std::isnan(tree.root_depth));
}

TEST(Forestry, TurningAndMovingChangeNothing) {
  const PlantPtr plant =
      grow(open_text("a.dtd", std::string("\\leafarea 90000,\n") + pyramid + "x L900 #e W50 S20 B4"));
  const std::vector<Measure> before = measures_of_forestry(forestry_of(*plant, "m"));
  for (const double angle : {17.0, 45.0, 200.0}) {
    const Eigen::Matrix3d turn = Eigen::AngleAxisd(radians(angle), Vec3::UnitZ()).toRotationMatrix();
    Plant turned = *plant;
    for (Organ& organ : turned.organs) {
      for (Vec3* end : {&organ.base, &organ.tip}) *end = turn * *end + Vec3(5e8, 6e9, 3e5);
      for (Vec3f* axis : {&organ.heading, &organ.left}) *axis = turn.cast<float>() * *axis;
    }
    const std::vector<Measure> after = measures_of_forestry(forestry_of(turned, "m"));
    for (std::size_t i = 0; i < 5; ++i) EXPECT_NEAR(after[i].value, before[i].value, 1e-5) << before[i].key;
  }
}

TEST(Forestry, TheDiameterFollowsTheTaperAtAVerticalHeight) {
  Plant plant{.unit = "m"};
  plant.organs.push_back(make_segment({0, 0, 10}, {2, 0, 12}, 0.4));
  plant.organs[0].size.y() = 0.2F;
  EXPECT_NEAR(forestry_of(plant, "cm").dbh, 40 - 20 * 1.3 / 2, 1e-5);
}

TEST(Forestry, NoDiameterIsMadeUp) {
  for (const char* text :
       {"a L1200 ## D30", "a L2000 ##", "a L2000 ## W90 D30", "a L2000 ## O1 D30", "a L1000 ## D30\nb L900 #a W5 D20"})
    EXPECT_TRUE(std::isnan(forestry_of_text("a.dtd", text).dbh)) << text;
  const Forestry unitless = forestry_of_text("a.lsys", "axiom: F(5)");
  EXPECT_TRUE(nlohmann::json::parse(summary_json({}, unitless))["dbh"].is_null());
  EXPECT_EQ(unitless.crown_volume, 0);
  EXPECT_TRUE(std::isnan(forestry_of({}, "").crown_area));
}

TEST(Forestry, RootsByOrder) {
  const Forestry plant = forestry_of_text("a.dtd", R"(a L100 ## D5
tap L400 ## W180 {meristem:role root}
x L100 #tap A100 W90 {meristem:role root}
y L200 #tap A400 W60 {meristem:role root}
z L50 #x W0 {meristem:role root}
)",
                                          "cm");
  EXPECT_NEAR(plant.root_depth, 40 + 20 * 0.5, 1e-6);
  ASSERT_EQ(plant.roots.size(), 3U);
  EXPECT_NEAR(plant.roots[0].laterals_per_length(), 2 / 40.0, 1e-9);
  EXPECT_NEAR(plant.roots[1].length, 30, 1e-9);
  EXPECT_NEAR(plant.roots[1].laterals_per_length(), 1 / 30.0, 1e-9);
  EXPECT_EQ(plant.crown_area, 0);
}

TEST(ConvexHull, ALatticeOfMorePointsThanItHolds) {
  ConvexHull hull;
  for (int x = 0; x <= 40; ++x) {
    for (int y = 0; y <= 30; ++y) {
      for (int z = 0; z <= 90; ++z) hull.add(Vec3(x, y, z));
    }
  }
  const ConvexHull::Size size = hull.size();
  EXPECT_NEAR(size.volume, 40 * 30 * 90, 0.01);
  EXPECT_NEAR(size.area_from_above, 40 * 30, 1e-4);
  EXPECT_NEAR(size.width_from_above, 50, 1e-9);
}

TEST(ConvexHull, FlatCloudsHaveNoVolume) {
  ConvexHull upright;
  ConvexHull level;
  for (int i = 0; i < 25; ++i) {
    const int row = i / 5;
    upright.add(Vec3(3 * (i % 5), 4 * (i % 5), row));
    level.add(Vec3(i % 5, row, 7));
  }
  EXPECT_EQ(upright.size().volume, 0);
  EXPECT_EQ(upright.size().area_from_above, 0);
  EXPECT_NEAR(upright.size().width_from_above, 20, 1e-9);
  EXPECT_EQ(level.size().volume, 0);
  EXPECT_NEAR(level.size().area_from_above, 16, 1e-6);
}

}  // namespace
}  // namespace meristem::test
