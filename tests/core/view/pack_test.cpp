#include <numeric>

#include <tbb/global_control.h>

#include "core/view/draw_plan.h"
#include "tests/core/view/view_plants.h"
#include "tests/support/models.h"

namespace meristem {
namespace {

using namespace test;

constexpr double no_limit = 1e18;

/// So many sticks and as many leaves along x, of sizes from 1 down to 1/512 in turn.
std::shared_ptr<Plant> hedge(int count) {
  auto plant = bare_plant();
  for (int i = 0; i < count; ++i) {
    const double size = std::exp2(-(i % 10));
    add_stick(*plant, Vec3(i, 0, 0), Vec3(i, 0, 1), size);
    add_blade(*plant, Vec3(i, 0, 1), size);
  }
  return plant;
}

double total_cost(const std::vector<Draw>& draws) {
  return std::accumulate(draws.begin(), draws.end(), 0.0,
                         [](double sum, const Draw& draw) { return sum + draw.cost(); });
}

TEST(Pack, KeepsMillimetresAtMapCoordinates) {
  const auto plant = bare_plant();
  add_stick(*plant, {652'000.001, 5'412'000.002, 300}, {652'000.004, 5'412'000.002, 301}, 0.1);
  const PackedPlantPtr packed = pack(*plant);
  ASSERT_EQ(packed->rings.size(), 2U);
  EXPECT_THAT(packed->origin + packed->rings[1].centre.cast<double>(), is_near(652'000.004, 5'412'000.002, 301));
}

TEST(Pack, LeavesOutHiddenOrgansAndMarksTheOthers) {
  const auto plant = hedge(3);
  plant->organs[0].flags = organ_flag::hidden;
  const std::uint32_t highlighted[] = {4, 999};
  const PackedPlantPtr packed = pack(*plant, {2, highlighted});
  ASSERT_EQ(packed->rings.size(), 4U);
  EXPECT_EQ(packed->rings[0].radius, 0.25F);
  EXPECT_EQ(Mark{packed->rings[0].colour.a}, Mark::selected);
  EXPECT_EQ(Mark{packed->rings[2].colour.a}, Mark::highlighted);
}

TEST(Pack, SharesCommonShapesAndBakesRareOnesInPlace) {
  const auto plant = hedge(100);
  const Shape triangle{{{{0, 0, 0}}, {{1, 0, 0}}, {{0, 0, 1}}}, {{0, 2, 1}}};
  add_blade(*plant, {5, 6, 7}, 2, plant->shapes.add(triangle.view()));
  const PackedPlantPtr packed = pack(*plant);
  ASSERT_EQ(packed->batches.size(), 3U);
  EXPECT_EQ(packed->batches[1].form, Batch::Form::instanced);
  EXPECT_EQ(packed->batches[1].organs.count, 100U);
  EXPECT_EQ(packed->batches[2].form, Batch::Form::baked);
  const Triangle baked = packed->triangles[packed->batches[2].triangles.first];
  EXPECT_THAT(packed->vertices[baked[1]].position.cast<double>(), is_near(5, 6, 9));
  EXPECT_THAT(packed->vertices[baked[2]].position.cast<double>(), is_near(3, 6, 7));
}

TEST(Pack, IsTheSameForAnyNumberOfThreads) {
  const auto plant = hedge(20'000);
  const PackedPlantPtr many = pack(*plant);
  const tbb::global_control single(tbb::global_control::max_allowed_parallelism, 1);
  const PackedPlantPtr one = pack(*plant);
  EXPECT_TRUE(std::ranges::equal(std::as_bytes(std::span(many->rings)), std::as_bytes(std::span(one->rings))));
  EXPECT_TRUE(std::ranges::equal(std::as_bytes(std::span(many->instances)), std::as_bytes(std::span(one->instances))));
}

TEST(Pack, CanBeCancelled) {
  std::stop_source stop;
  stop.request_stop();
  EXPECT_THROW(pack(*hedge(10), {}, {.stop = stop.get_token()}), Cancelled);
}

TEST(DrawPlan, DrawsEachOrganOnceAndOnlyTwigsThinnerThanAPixelAsLines) {
  const PackedPlantPtr packed = pack(*hedge(1000));
  constexpr double pixel = 0.02;
  std::vector<int> tubes(1000);
  std::vector<int> leaves(1000);
  for (const Draw& whole : plan_draws(*packed, pixel, no_limit)) {
    for (const Draw& draw : sliced(whole, 50'000)) {
      EXPECT_LE(draw.cost(), 50'000);
      for (std::uint32_t i = draw.organs.first; i < draw.organs.first + draw.organs.count; ++i) {
        if (draw.batch->form != Batch::Form::tubes) {
          ++leaves.at(i - 1);
        } else {
          ++tubes.at(i);
          const double pixels = 2 * packed->rings[2 * i].radius / pixel;
          EXPECT_TRUE(draw.figure == Figure::line ? pixels < 1.3 : pixels > 0.6) << pixels;
        }
      }
    }
  }
  EXPECT_THAT(tubes, ::testing::Each(1));
  EXPECT_THAT(leaves, ::testing::Each(1));
}

TEST(DrawPlan, KeepsToItsBudgetAndThinsEvenly) {
  const auto plant = bare_plant();
  for (int i = 0; i < 20'000; ++i) add_blade(*plant, Vec3(i, 0, 0), 1);
  const PackedPlantPtr packed = pack(*plant);
  for (const double budget : {1e6, 1e7, 1e8}) EXPECT_LE(total_cost(plan_draws(*packed, 0.01, budget)), budget);

  const Draw dots = plan_draws(*packed, 0.01, 1e6).at(0);
  ASSERT_LT(dots.organs.count, 10'000U);
  EXPECT_NEAR(dots.organs.count * std::pow(dots.swelling, 2.0), 20'000, 1);
  const auto drawn = std::span(packed->instances).subspan(dots.organs.first, dots.organs.count);
  const auto far = std::ranges::count_if(drawn, [](const PackedInstance& each) { return each.centre.x() > 10'000; });
  EXPECT_NEAR(static_cast<double>(far) / dots.organs.count, 0.5, 0.15);
}

}  // namespace
}  // namespace meristem
