#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include "core/base/random.h"
#include "tests/support/samples.h"
#include "tests/support/words.h"

namespace meristem {
namespace {

using test::grow;
using test::grow_rules;
using test::is_near;

constexpr const char* branching_models[] = {
    "steps: 4\nangle: 25\naxiom: F\nF -> F[+F]F",
    "steps: 4\nangle: 22\ntropism: (1,0,-1), 0.1\naxiom: X\nX -> F-[[X]+X]+F[+FX]-X\nF -> FF",
    "steps: 3\nangle: 22\naxiom: A\nA -> [&FL!A]/////'[&FL!A]\nF -> S/////F\nS -> FL\nL -> ['''^^{-f+f+f-|-f+f+f}]",
    "steps: 5\naxiom: A(1,0.1)\nA(l,w) -> !(w)F(l)[&(45)$A(l*0.6,w*0.7)]/(137)A(l*0.9,w*0.7)\nF(l) -> F(l*1.2)\n!(w) "
    "-> !(w*1.1)",
    "steps: 6\naxiom: A\nA -> (2) I[+(40)B]/(90)A\nA -> (1) I|[A]|A\nB -> F[K(0)]B\nK(t) -> K(t+1)\nI : age > 2 && "
    "uniform(0,1) < 0.2 -> %\n"
    "interpret:\nI -> !(0.1)F\nA -> !(0.02)F(0.2)Sphere(0.1)\nK(t) : t < 2 -> Leaf(t+1)\nK(t) -> &(30)F[Sphere(0.3)]"};

/// How far an end of an organ of `from` can be from every organ of `to`, among a sample of them.
double farthest_stray(const Plant& from, const Plant& to, double smallest) {
  double farthest = 0;
  for (std::size_t row = 0; row < from.organs.size(); row += from.organs.size() / 40 + 1) {
    const Organ& organ = from.organs[row];
    // The tip of a polygon or a sweep is only its farthest point, and may pass to another. Their area is checked.
    if (organ.length() < smallest || organ.kind == OrganKind::surface) continue;
    // Organs keep their order, so the search starts at the same share of the table and stops at a close match.
    double nearest = 1e300;
    const std::size_t count = to.organs.size();
    for (std::size_t i = 0; i < 2 * count && nearest > smallest; ++i) {
      const Organ& other =
          to.organs[(row * count / from.organs.size() + (i % 2 == 0 ? i / 2 : count - i / 2 - 1)) % count];
      const double along[3] = {other.tip.x() - other.base.x(), other.tip.y() - other.base.y(),
                               other.tip.z() - other.base.z()};
      const double off[3] = {organ.tip.x() - other.base.x(), organ.tip.y() - other.base.y(),
                             organ.tip.z() - other.base.z()};
      const double square = along[0] * along[0] + along[1] * along[1] + along[2] * along[2];
      const double share =
          square > 0 ? std::clamp((off[0] * along[0] + off[1] * along[1] + off[2] * along[2]) / square, 0.0, 1.0) : 0;
      nearest = std::min(nearest,
                         std::hypot(off[0] - share * along[0], off[1] - share * along[1], off[2] - share * along[2]));
    }
    farthest = std::max(farthest, nearest);
  }
  return farthest;
}

void expect_no_jump(const Opened& model, double step) {
  const PlantPtr exact = grow(model, step);
  const Totals totals = totals_of(*exact);
  const double slack = 1e-4 * (1 + (exact->organs.empty() ? 0 : drawn_bounds(*exact).diagonal().norm()));
  for (const double time : {step - 1e-5, step + 1e-5}) {
    if (time < 0 || time > model.model->timeline().end) continue;
    const PlantPtr near = grow(model, time);
    const Totals near_totals = totals_of(*near);
    SCOPED_TRACE(time);
    EXPECT_NEAR(near_totals.total_length(), totals.total_length(), 1e-4 * (1 + totals.total_length()));
    EXPECT_NEAR(near_totals.surface_area, totals.surface_area, 1e-4 * (1 + totals.surface_area));
    EXPECT_NEAR(near_totals.volume(), totals.volume(), 1e-4 * (1e-3 + totals.volume()));
    EXPECT_LE(farthest_stray(*exact, *near, slack), slack);
    EXPECT_LE(farthest_stray(*near, *exact, slack), slack);
  }
}

TEST(SmoothGrowth, FollowsTheHermiteCurve) {
  const std::string doubling = "steps: 3\naxiom: F(1)A\nA -> F(1)A\nF(x) -> F(2*x)";
  for (const double u : {0.1, 0.5, 0.8})
    EXPECT_NEAR(totals_of(*grow_rules(doubling, 1 + u)).total_length(), 3 + 4 * (3 * u * u - 2 * u * u * u), 1e-9);
}

TEST(SmoothGrowth, ADividingSegmentSharesOutItsLength) {
  const PlantPtr plant = grow_rules("axiom: F(4)\nF(x) -> F(2)[+F(2)]F(6)", 0.5);
  EXPECT_NEAR(plant->organs.at(0).length(), (1 + 2) / 2.0, 1e-9);
  EXPECT_NEAR(plant->organs.at(2).length(), (3 + 6) / 2.0, 1e-9);
  EXPECT_THAT(plant->organs[1].tip, is_near(-1, 0, 1.5));
}

TEST(SmoothGrowth, AnglesWidthsAndColoursBlend) {
  const PlantPtr plant =
      grow_rules("axiom: A(0)\nA(x) -> A(1)\ninterpret:\nA(x) -> +(180*x)!(1+2*x)Color(x,0,1-x)F", 0.5);
  EXPECT_THAT(plant->organs.at(0).tip, is_near(-1, 0, 0));
  EXPECT_EQ(plant->organs[0].diameter(), 2);
  EXPECT_EQ(plant->materials[plant->organs[0].material].colour, Colour::hex(0x800080));
}

TEST(SmoothGrowth, NewAndShedShootsKeepTheirAngleAndProportions) {
  for (const char* text : {"axiom: !(9)FA\nA -> [+!(2)F(4)Leaf(2)]", "axiom: !(9)F[%+!(2)F(4)Leaf(2)]\nsteps: 1"}) {
    const PlantPtr plant = grow_rules(text, 0.5);
    EXPECT_THAT(plant->organs.at(1).tip, is_near(-2, 0, 1));
    EXPECT_EQ(plant->organs[1].diameter(), 1);
    EXPECT_THAT(plant->organs.at(2).tip, is_near(-3, 0, 1));
  }
}

TEST(SmoothGrowth, APolygonThatGainsPointsDoesNotJump) {
  const Opened leaf = test::open_rules("steps: 4\naxiom: {.A}\nA -> [f(step).]+(40)A");
  for (int step = 0; step <= 4; ++step) expect_no_jump(leaf, step);
}

TEST(SmoothGrowth, NoOrganJumpsAtAStep) {
  for (const char* text : branching_models) {
    SCOPED_TRACE(text);
    const Opened model = test::open_rules(text);
    for (int step = 0; step <= model.model->timeline().end; ++step) expect_no_jump(model, step);
  }
}

TEST(SmoothGrowth, NoSampleJumpsAtAStep) {
  for (const auto& file : test::sample_files()) {
    const Opened model = open_model(file, {.cache_bytes = 1U << 28U});
    const Timeline timeline = model.model->timeline();
    if (timeline.kind != Timeline::Kind::steps) continue;
    SCOPED_TRACE(file.string());
    for (const double share : {0.3, 0.7}) expect_no_jump(model, std::ceil(timeline.end * share));
  }
}

RC_GTEST_PROP(SmoothGrowth, NothingComesApartOrLeapsBetweenSteps, (std::uint64_t seed)) {
  const Opened model = test::open_rules(branching_models[seed % std::size(branching_models)], {.seed = seed});
  const double time =
      std::floor(Random(seed).uniform(0, model.model->timeline().end)) + Random(seed + 1).uniform(0.01, 0.98);
  const PlantPtr now = grow(model, time);
  const PlantPtr soon = grow(model, time + 1e-6);
  RC_ASSERT(now->organs.size() == soon->organs.size());
  bool holds = true;
  for (std::size_t row = 0; row < now->organs.size(); ++row) {
    const Organ& organ = now->organs[row];
    holds &= (organ.base - (organ.parent == no_parent ? Vec3(0, 0, 0) : now->organs[organ.parent].tip)).norm() < 1e-9;
    holds &= (organ.tip - soon->organs[row].tip).norm() < 1e-3;
  }
  RC_ASSERT(holds);
}

RC_GTEST_PROP(Scrubbing, ThePlantIsTheSameByPlayScrubOrJump, (std::uint64_t seed)) {
  const std::string text =
      seed % 3 == 0
          ? "time: 5\naxiom: (A,0)\n(A,uniform(0.7,1.3)) -> I[+(30)A]/(90)A\ninterpret:\nI -> F(hermite(age,2,0,1))"
          : branching_models[seed % std::size(branching_models)];
  const Opened visited =
      test::open_rules(text, {.seed = seed, .cache_bytes = *rc::gen::element<std::size_t>(0, 10'000, 10'000'000)});
  const double end = visited.model->timeline().end;
  const bool plays = *rc::gen::arbitrary<bool>();
  Random random(seed);
  const double time = random.uniform(0, end);
  for (int visit = 0; visit < 6; ++visit)
    visited.model->plant_at(plays ? time * visit / 6 : random.uniform(0, end), {});
  const auto same = [](const Organ& a, const Organ& b) {
    return a.tip == b.tip && a.size == b.size && a.parent == b.parent && a.birth == b.birth;
  };
  const PlantPtr reached = visited.model->plant_at(time, {}).value;
  const PlantPtr jumped = test::open_rules(text, {.seed = seed}).model->plant_at(time, {}).value;
  RC_ASSERT(
      std::equal(reached->organs.begin(), reached->organs.end(), jumped->organs.begin(), jumped->organs.end(), same));
}

TEST(Totals, WithoutAPlantEqualThoseOfThePlant) {
  for (const auto& file : test::sample_files()) {
    const Opened model = open_model(file);
    const Totals streamed = model.model->totals_at(model.model->timeline().end, {}).value;
    const Totals held = totals_of(*grow(model));
    SCOPED_TRACE(file.string());
    EXPECT_EQ(streamed.segments(), held.segments());
    EXPECT_EQ(streamed.surfaces, held.surfaces);
    EXPECT_EQ(streamed.shoot_bounds.has_value(), held.shoot_bounds.has_value());
    EXPECT_TRUE(streamed.organ_bounds.isEmpty() || streamed.organ_bounds.isApprox(held.organ_bounds, 1e-6));
    EXPECT_NEAR(streamed.total_length(), held.total_length(), 1e-6 * held.total_length());
    EXPECT_NEAR(streamed.volume(), held.volume(), 1e-5 * held.volume());
    EXPECT_NEAR(streamed.surface_area, held.surface_area, 1e-5 * held.surface_area);
  }
}

}  // namespace
}  // namespace meristem
