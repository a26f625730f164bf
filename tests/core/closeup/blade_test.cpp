#include "core/closeup/blade.h"

#include "core/closeup/veins.h"
#include "core/plant/solid_shapes.h"
#include "core/plant/totals.h"
#include "core/rays/texture.h"
#include "core/view/legend.h"
#include "tests/support/models.h"

namespace meristem::test {
namespace {

PlantPtr leaf_with(const std::string& words) { return grow(open_text("a.lsys", "axiom: Leaf(2, " + words + ")\n")); }

/// How often a list of numbers turns from rising to falling.
int peaks_of(const std::vector<float>& values) {
  int peaks = 0;
  for (std::size_t i = 1; i + 1 < values.size(); ++i) peaks += values[i] > values[i - 1] && values[i] > values[i + 1];
  return peaks;
}

/// The left margin of the finest elliptic blade, from base to tip: the last of each row of six vertices.
std::vector<Vec3f> margin_points(LeafMargin margin) {
  const Shape blade = fine_blade({LeafOutline::elliptic, margin}, Fineness::finest, true);
  std::vector<Vec3f> points;
  for (std::size_t i = 5; i < blade.vertices.size() / 2; i += 6) points.push_back(blade.vertices[i].position);
  return points;
}

TEST(Blades, AFineBladeFacesUpAndIsAsLargeAsTheOneThatIsMeasured) {
  for (int outline = 0; outline < static_cast<int>(LeafOutline::needle); ++outline) {
    for (const LeafMargin margin : {LeafMargin::entire, LeafMargin::toothed, LeafMargin::wavy}) {
      const BladeStyle style{static_cast<LeafOutline>(outline), margin, margin == LeafMargin::wavy};
      SCOPED_TRACE(leaf_outline_names()[outline]);
      const Shape coarse = coarse_blade(style);
      EXPECT_TRUE(blade_style_of(coarse.view()) == style);
      const Shape fine = fine_blade(style, Fineness::finest, true);
      const Vec3f flat(1, 0, 1);
      EXPECT_NEAR(area_of(fine.view(), flat) / area_of(coarse.view(), flat), 1, 0.015);
      for (const ShapeVertex& vertex : fine.vertices) ASSERT_GT(vertex.normal.y(), 0);
    }
  }
}

TEST(Blades, OtherShapesHaveNoFineForm) {
  EXPECT_FALSE(blade_style_of(leaf_shape(LeafOutline::diamond).view()));
  EXPECT_FALSE(blade_style_of(bud_shape().view()));
  Shape bitten = leaf_shape(LeafOutline::ovate);
  bitten.vertices[3].position.x() /= 2;
  EXPECT_FALSE(blade_style_of(bitten.view()));
}

// The coarse blade turns by over 15° at a corner.
TEST(Blades, ASmoothOutlineHasNoCorners) {
  const std::vector<OutlinePoint> outline = smooth_outline(LeafOutline::elliptic, 48);
  const auto way = [&](std::size_t i) {
    return (outline[i].place - outline[i - 1].place).cwiseProduct(Vec2f(0.5F, 1)).normalized().eval();
  };
  for (std::size_t i = 2; i < outline.size(); ++i) EXPECT_GT(way(i).dot(way(i - 1)), std::cos(radians(10)));
}

TEST(Blades, TeethShowInTheOutlineAndWavesInTheHeight) {
  const auto peaks = [](LeafMargin margin, const std::function<float(const Vec3f&)>& measure) {
    std::vector<float> values;
    for (const Vec3f& point : margin_points(margin)) values.push_back(measure(point));
    return peaks_of(values);
  };
  const auto roundness = [](const Vec3f& point) { return std::hypot(point.x(), point.z() - 0.5F); };
  const auto height = [](const Vec3f& point) { return point.y(); };
  EXPECT_LE(peaks(LeafMargin::entire, roundness), 5);
  EXPECT_GE(peaks(LeafMargin::toothed, roundness), 18);
  EXPECT_LE(peaks(LeafMargin::entire, height), 2);
  EXPECT_GE(peaks(LeafMargin::wavy, height), 4);
}

TEST(Blades, AMarginChangesNoMeasure) {
  const PlantPtr plain = leaf_with("\"cordate\"");
  const PlantPtr toothed = leaf_with(R"("Toothed", "cordate")");
  EXPECT_EQ(totals_of(*toothed).surface_area, totals_of(*plain).surface_area);
  EXPECT_TRUE(blade_style_of(toothed->shapes[0]) == BladeStyle({LeafOutline::cordate, LeafMargin::toothed}));
}

TEST(Blades, AnArchedBladeRisesByASixthOfItsLength) {
  const double rise = drawn_bounds(*leaf_with(R"("elliptic", "arched")")).sizes().y() -
                      drawn_bounds(*leaf_with("\"elliptic\"")).sizes().y();
  EXPECT_NEAR(rise, 2.0 / 6, 0.01);
}

TEST(Blades, AnUnknownWordIsAnsweredWithTheKnownOnes) {
  EXPECT_THAT(messages(open_text("a.lsys", "axiom: Leaf(1, \"serrate\")\n")),
              testing::AllOf(testing::HasSubstr("a.lsys:1:"), testing::HasSubstr("toothed, wavy or arched")));
}

TEST(Veins, TheMidribIsPalerThanTheBladeAndCutsNothingAway) {
  const Marking& veins = vein_picture(LeafOutline::ovate);
  const Image& picture = *veins.picture;
  EXPECT_GT(picture.at(picture.width / 2, picture.height * 2 / 3).r, veins.mean.r + 60);
  EXPECT_TRUE(std::none_of(picture.pixels.begin(), picture.pixels.end(), is_cut_away));
}

TEST(Veins, PetalsAndColoursThatStandForNumbersHaveNone) {
  EXPECT_TRUE(is_foliage(colours::leaf));
  EXPECT_FALSE(is_foliage(Colour::hex(0xF4C51F)));
  for (int step = 0; step < 64; ++step) EXPECT_FALSE(is_foliage(ramp_colour(step / 63.0))) << step;
  for (const Colour colour : class_colours) EXPECT_FALSE(is_foliage(colour));
}

}  // namespace
}  // namespace meristem::test
