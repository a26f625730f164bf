#include "core/closeup/wood.h"

#include "core/base/colour.h"
#include "core/closeup/bark.h"
#include "core/closeup/close_plant.h"
#include "core/rays/ray_scene.h"
#include "core/view/legend.h"
#include "tests/support/models.h"
#include "tests/support/sketch.h"

namespace meristem::test {
namespace {

Plant from_near(const Plant& plant) {
  return seen_closely(plant, [](const Vec3&, double) { return 1000.0; }).value_or(Plant());
}

TEST(Bark, BrownWoodThickerThanATwigHasIt) {
  Sketch sketch;
  sketch.segment(no_parent, {0, 0, 1}, 0.2);
  sketch.segment(0, {0, 0, 2}, 0.01);
  Plant& plant = sketch.plant;
  EXPECT_EQ(Barks(plant).of(plant.organs[0]), Barks::usual);
  EXPECT_EQ(Barks(plant).of(plant.organs[1]), Barks::bare);
  std::vector<Colour> others(std::begin(class_colours), std::end(class_colours));
  others.insert(others.end(), {colours::leaf, no_value_colour});
  for (int step = 0; step < 64; ++step) others.push_back(ramp_colour(step / 63.0));
  for (const Colour colour : others) {
    plant.materials[0].colour = colour;
    EXPECT_EQ(Barks(plant).of(plant.organs[0]), Barks::bare);
  }
}

TEST(Bark, APictureIsBarkUnlessItIsCutOut) {
  Sketch sketch;
  sketch.segment(no_parent, {0, 0, 1}, 0.01);
  Plant& plant = sketch.plant;
  plant.materials[0].texture = std::make_shared<Image>(Image{2, 1, {{9, 9, 9}, {99, 9, 9}}});
  const Barks barks(plant);
  EXPECT_EQ(barks.pattern(barks.of(plant.organs[0])).picture, plant.materials[0].texture);
  plant.materials[0].texture = std::make_shared<Image>(Image{2, 1, {{9, 9, 9}, {9, 9, 9, 0}}});
  EXPECT_EQ(Barks(plant).of(plant.organs[0]), Barks::bare);
}

TEST(Bark, AMadeOneCoversWoodAloneAndKeepsItsColourFromAfar) {
  const PlantPtr plant = grow(open_text("a.lsys", "axiom: Color(\"#604830\") Texture(\"plated\") !(1) F Leaf\n"));
  const Material& wood = plant->materials[plant->organs[0].material];
  ASSERT_EQ(wood.texture, made_bark(1).picture);
  EXPECT_EQ(multiplied(wood.colour, mean_colour(*wood.texture)), Colour::hex(0x604830));
  EXPECT_EQ(plant->materials[plant->organs[1].material].texture, nullptr);
}

TEST(Bark, MadeOnesHaveNoSeam) {
  for (std::size_t index = 0; index < bark_names().size(); ++index) {
    const Image& bark = *made_bark(index).picture;
    int across_seam = 0, beside_it = 0;
    for (int y = 0; y < bark.height; ++y) {
      across_seam += std::abs(bark.at(0, y).r - bark.at(bark.width - 1, y).r);
      beside_it += std::abs(bark.at(0, y).r - bark.at(1, y).r);
    }
    EXPECT_LT(across_seam, 2 * beside_it) << bark_names()[index];
  }
}

TEST(Bark, ItRunsOnFromSegmentToSegmentOnceForEachGirth) {
  Sketch sketch;
  sketch.axis({{0, 0, 0}, {0, 0, 0.3}, {0, 0, 2.8}}, 1 / std::numbers::pi);
  const Tubes tubes(sketch.plant);
  const auto [base, tip] = Wood{tubes[1], tubes.grain(0), tubes.grain(1)}.grain();
  EXPECT_NEAR(base, 0.3, 0.01);
  EXPECT_NEAR(tip, 2.8, 0.01);
}

TEST(Forks, ACollarFillsTheCreaseAndLeavesTheRestAsItWas) {
  Sketch sketch;
  sketch.axis({{0, 0, 0}, {0, 0, 1}, {0, 0, 2}}, 0.4);
  sketch.segment(0, {1, 0, 1}, 0.2, 1);
  const Plant close = from_near(sketch.plant);
  ASSERT_EQ(broken_invariant(close), std::nullopt);
  const RayScene scene(close);
  const auto hit = [&](const Vec3& from, const Vec3& way) {
    return scene.first_hit({from, way.normalized()}).value_or(Hit());
  };
  // The upper crease is at (0.2, 0, 1.1), between surfaces that face +x and +z.
  const Hit in_crease = hit({0.7, 0, 1.6}, {-1, 0, -1});
  EXPECT_LT(in_crease.distance, std::hypot(0.5, 0.5) - 0.02);
  EXPECT_THAT(in_crease.smooth_normal.cast<double>().eval(), is_near(0.707, 0, 0.707, 0.15));
  EXPECT_NEAR(hit({0.7, 0, 2}, {0, 0, -1}).distance, 0.9, 1e-3);
  EXPECT_NEAR(hit({1, 0, 1.6}, {-1, 0, 0}).distance, 0.8, 1e-3);
}

TEST(Forks, AStemThatEndsInAnEvenForkIsRoundedOff) {
  Sketch sketch;
  sketch.segment(no_parent, {0, 0, 1}, 0.4);
  for (const double x : {-1, 1}) sketch.segment(0, {x, 0, 1.2}, 0.16, 1);
  const Plant close = from_near(sketch.plant);
  EXPECT_NEAR(RayScene(close).first_hit({{0.001, 0.002, 2}, {0, 0, -1}}).value_or(Hit()).distance, 0.8, 0.005);
}

TEST(Forks, AStumpUnderAThinShootStaysFlat) {
  Sketch sketch;
  sketch.axis({{0, 0, 0}, {0, 0, 0.9}, {0, 0, 1}}, 0.4);
  sketch.segment(1, {0, 0, 2}, 0.04, 1);
  const Plant close = from_near(sketch.plant);
  EXPECT_NEAR(RayScene(close).first_hit({{0.03, 0.002, 3}, {0, 0, -1}}).value_or(Hit()).distance, 2, 1e-4);
}

TEST(Forks, TheStrokesOfAFigureStayAsTheyAre) {
  EXPECT_TRUE(from_near(*grow(open_text("a.lsys", "axiom: F[+F]F\n"))).organs.empty());
}

}  // namespace
}  // namespace meristem::test
