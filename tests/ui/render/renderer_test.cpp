#include "core/base/limits.h"
#include "core/plant/solid_shapes.h"
#include "tests/core/view/view_plants.h"
#include "tests/ui/render/patch.h"
#include "tests/ui/support/studio_test.h"
#include "ui/view/picture.h"

namespace meristem::test {
namespace {

/// From the front, without perspective, with 100 pixels to a unit and (0, 0, 1) in the middle.
render::Shot front_shot(const Plant& plant, const Marks& marks = {}) {
  return {.plant = pack(plant, marks),
          .camera = {.target = {0, 0, 1}, .distance = 6, .projection = Projection::orthographic},
          .size = {400, 300}};
}

QImage drawn(const render::Shot& shot) { return renderer().draw(shot); }

std::uint32_t add_square(Plant& plant) {
  Shape square{{{{0.5F, 0, 0}, {}, {0, 0}},
                {{-0.5F, 0, 0}, {}, {1, 0}},
                {{-0.5F, 0, 1}, {}, {1, 1}},
                {{0.5F, 0, 1}, {}, {0, 1}}},
               {{0, 1, 2}, {0, 2, 3}}};
  square.compute_normals();
  return plant.shapes.add(square.view());
}

TEST(Renderer, DrawsATaperedTubeToScaleWithSmoothEdgesAtAnyPlaceOnTheMap) {
  for (const Vec3& foot : {Vec3(0, 0, 0), Vec3(652'000, 5'412'000, 300)}) {
    const auto plant = bare_plant();
    add_stick(*plant, foot, foot + Vec3(0, 0, 2), 0.6).size.y() = 0.2F;
    render::Shot shot = front_shot(*plant);
    shot.camera.target += foot;
    const QImage picture = drawn(shot);
    const Patch tube = patch_of(picture, is_solid);
    EXPECT_EQ(tube.box, QRect(170, 50, 60, 200));
    EXPECT_NEAR(tube.pixels, 200 * (60 + 20) / 2.0, 80);
    EXPECT_GT(patch_of(picture, [](QRgb pixel) { return qAlpha(pixel) > 40 && qAlpha(pixel) < 215; }).pixels, 100);
  }
}

TEST(Renderer, AgreesWithTheCameraInPerspective) {
  const auto plant = bare_plant();
  const Vec3 place(0.7, -0.9, 1.6);
  plant->organs.push_back(
      make_shaped(OrganKind::solid, plant->shapes.add(sphere_shape().view()), place, {}, {0.2, 0.2, 0.2}));
  render::Shot shot = front_shot(*plant);
  shot.camera.projection = Projection::perspective;
  shot.camera.orbit(-25, 20);
  const QPointF seen = QRectF(patch_of(drawn(shot), is_solid).box).center();
  EXPECT_NEAR(seen.x(), shot.camera.pixel_of(place, shot.size).x, 1);
  EXPECT_NEAR(seen.y(), shot.camera.pixel_of(place, shot.size).y, 1);
}

TEST(Renderer, ShowsTwigsOfNoThicknessAndLeavesSmallerThanAPixel) {
  const auto plant = bare_plant();
  add_stick(*plant, {0, 0, 0}, {0, 0, 2}, 0);
  for (int i = 0; i < 30; ++i) add_blade(*plant, {0.1 + i * 0.05, 0, 1}, 0.004);
  render::Shot shot = front_shot(*plant);
  shot.quality = render::Quality::exact;
  const QImage picture = drawn(shot);
  const auto is_touched = [](QRgb pixel) { return qAlpha(pixel) > 0; };
  EXPECT_EQ(patch_of(picture.copy(0, 0, 205, 300), is_touched).box.height(), 200);
  EXPECT_GE(patch_of(picture.copy(205, 0, 195, 300), is_touched).pixels, 30);
}

TEST(Renderer, LeavesHaveTwoSidesWhetherSharedOrBaked) {
  for (const int copies : {1, 50}) {
    const auto plant = bare_plant();
    for (int i = 0; i < copies; ++i) add_blade(*plant, {0, i * 0.01, 0}, 2);
    render::Shot shot = front_shot(*plant);
    for (const double azimuth : {0, 180}) {
      shot.camera.azimuth = azimuth;
      EXPECT_NEAR(patch_of(drawn(shot), is_green).pixels, plant->area_of(plant->organs[0]) * 1e4, 400);
    }
  }
}

TEST(Renderer, TexturesStandUprightAndCutOut) {
  const auto plant = bare_plant();
  add_blade(*plant, {0, 0, 0}, 2, add_square(*plant));
  const Colour red{255, 0, 0};
  const Colour blue{0, 0, 255};
  const Colour clear{0, 255, 0, 0};
  for (const Colour top_left : {red, blue}) {
    plant->materials[1] = {"picture", Colour::hex(0xFFFFFF),
                           std::make_shared<Image>(Image{2, 2, {top_left, clear, clear, clear}})};
    const QImage picture = drawn(front_shot(*plant));
    EXPECT_EQ(patch_of(picture, top_left == red ? is_red : is_blue).box, QRect(100, 50, 100, 100));
    EXPECT_NEAR(patch_of(picture, is_solid).pixels, 100 * 100, 100);
  }
}

TEST(Renderer, DrawsMoreBatchesThanItHasSlots) {
  const auto plant = bare_plant();
  const std::uint32_t square = add_square(*plant);
  for (std::uint8_t i = 0; i < 15; ++i) {
    const Colour colour = i < 7 ? Colour{255, i, 0} : Colour{0, i, 255};
    plant->materials.push_back({"tile", Colour::hex(0xFFFFFF), std::make_shared<Image>(Image{1, 1, {colour}})});
    add_blade(*plant, {-1.75 + 0.25 * i, 0, 1}, 0.2, square).material = 2U + i;
  }
  const QImage picture = drawn(front_shot(*plant));
  EXPECT_EQ(patch_of(picture, is_red).pixels, 7 * 20 * 20);
  EXPECT_EQ(patch_of(picture, is_blue).pixels, 8 * 20 * 20);
}

TEST(Renderer, TheShadowFallsAwayFromTheSunAndRootsShowThroughTheGround) {
  const auto plant = bare_plant();
  plant->materials.push_back({"root", {0, 0, 255}});
  add_stick(*plant, {0, 0, 0}, {0, 0, 1.5}, 0.3);
  add_stick(*plant, {0, 0, -0.3}, {-1.5, 0, -0.3}, 0.2).material = 2;
  render::Shot shot = front_shot(*plant);
  shot.camera.turn_to(StandardView::top);
  shot.ground = Ground{{0, 0, 0}, 8};
  shot.ground_colour = {255, 255, 255};
  shot.sun = Vec3(0, -1, 1);
  const QImage picture = drawn(shot);
  EXPECT_LT(qGray(picture.pixel(200, 80)), qGray(picture.pixel(200, 220)) - 20);
  EXPECT_EQ(picture.pixel(100, 120), picture.pixel(299, 120)) << "roots cast no shadow";
  EXPECT_GT(qBlue(picture.pixel(100, 150)), qRed(picture.pixel(100, 150)) + 60);
}

TEST(Renderer, ANarrowGapInTheCrownLeavesNoStreakOnTheTrunk) {
  const auto trunk_under_gap = [](double gap) {
    const auto plant = bare_plant();
    add_stick(*plant, {0, 0, 0}, {0, 0, 1}, 0.3);
    for (const double x : {-0.3 - gap / 2, 0.3 + gap / 2}) add_stick(*plant, {x, -2, 1.5}, {x, -2, 3.5}, 0.6);
    render::Shot shot = front_shot(*plant);
    shot.sun = Vec3(0, -1, 1);
    return qGray(drawn(shot).pixel(200, 200));
  };
  const int shaded = trunk_under_gap(-0.1);
  EXPECT_NEAR(trunk_under_gap(0.03), shaded, 5);
  EXPECT_GT(trunk_under_gap(0.8), shaded + 15);
}

TEST(Renderer, MarksShowOnlyWhenAskedFor) {
  const auto plant = bare_plant();
  add_stick(*plant, {-1, 0, 0}, {-1, 0, 1}, 0.2);
  add_blade(*plant, {1, 0, 0}, 1);
  const std::uint32_t leaf[] = {1};
  render::Shot shot = front_shot(*plant, {0, leaf});
  EXPECT_EQ(drawn(shot), drawn(front_shot(*plant)));
  shot.shows_marks = true;
  EXPECT_NEAR(patch_of(drawn(shot), is_pink).box.center().x(), 100, 2);
  EXPECT_NEAR(patch_of(drawn(shot), is_orange).box.center().x(), 300, 2);
}

TEST(Renderer, AHighlightLeavesMostOfAnOrgansOwnColour) {
  const auto plant = bare_plant();
  add_blade(*plant, {0, 0, 0}, 2);
  const std::uint32_t all[] = {0};
  render::Shot shot = front_shot(*plant, {.highlighted = all});
  const int own = patch_of(drawn(shot), is_green).pixels;
  shot.shows_marks = true;
  EXPECT_GT(patch_of(drawn(shot), is_green).pixels, own * 6 / 10);
  EXPECT_GT(patch_of(drawn(shot), is_orange).pixels, own / 10);
}

/// How often the red of a row of pixels falls by a clear step and rises again.
int dark_lines(const QImage& picture, int y, int from, int to) {
  int lines = 0;
  for (int x = from, top = 0; x < to; ++x) {
    const int red = qRed(picture.pixel(x, y));
    const bool falls = red < top - 20;
    lines += falls ? 1 : 0;
    top = falls ? 0 : std::max(top, red);
  }
  return lines;
}

TEST(Renderer, FromNearWoodHasFurrowsAndABladeHasVeinsAndACurvedOutline) {
  const auto plant = bare_plant();
  plant->materials = {{"wood", colours::wood}, {"leaf", colours::leaf}};
  plant->organs.push_back(make_segment({-1, 0, 0}, {-1, 0, 2}, 1.6));
  const Shape& blade = leaf_shape(LeafOutline::elliptic);
  plant->organs.push_back(
      make_shaped(OrganKind::surface, plant->shapes.add(blade.view()), {1, 0, -0.3}, {}, {1.6, 0, 2.6}));
  plant->organs.back().material = 1;
  const QImage picture = drawn(front_shot(*plant));
  EXPECT_GE(dark_lines(picture, 150, 30, 170), 8);
  EXPECT_GT(qRed(picture.pixel(300, 200)), qRed(picture.pixel(310, 200)) + 20);
  // The coarse blade's first edge runs from its base at (300, 280) to (343, 254). The curve bulges past its middle.
  EXPECT_TRUE(is_solid(picture.pixel(322, 267)));
  EXPECT_FALSE(is_solid(picture.pixel(326, 273)));
}

TEST(Renderer, TilesOfTheWidestPictureMeetWithoutASeam) {
  const auto plant = bare_plant();
  add_stick(*plant, {-40, 0, 1.1}, {39, 0, 1.1}, 0.2);
  render::Shot shot = front_shot(*plant);
  shot.size = {limits::picture_side, 60};
  shot.camera.distance = 1.2;
  shot.quality = render::Quality::exact;
  const Patch tube = patch_of(drawn(shot), is_solid);
  EXPECT_EQ(tube.box, QRect(96, 10, 7900, 20));
  EXPECT_EQ(tube.pixels, 7900 * 20);
}

TEST(Renderer, AnEmptyPlantOrACancelLeavesItInOrder) {
  const auto plant = bare_plant();
  EXPECT_EQ(patch_of(drawn(front_shot(*plant)), is_solid).pixels, 0);
  add_stick(*plant, {0, 0, 0}, {0, 0, 2}, 0.5);
  render::Shot wide = front_shot(*plant);
  wide.size = {5000, 20};
  std::stop_source stop;
  EXPECT_THROW(renderer().draw(wide, {.stop = stop.get_token(), .progress = [&](double) { stop.request_stop(); }}),
               Cancelled);
  EXPECT_EQ(patch_of(drawn(front_shot(*plant)), is_solid).box, QRect(175, 50, 50, 200));
}

}  // namespace
}  // namespace meristem::test
