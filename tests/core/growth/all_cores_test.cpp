// Large plants are derived and drawn in pieces. Each must be the plant that a single walk from left to right gives.
#include <sstream>

#include <fmt/format.h>
#include <gmock/gmock.h>
#include <rapidcheck/gtest.h>
#include <tbb/global_control.h>
#include <tbb/task_arena.h>

#include "core/plant/totals.h"
#include "tests/support/words.h"

namespace meristem {
namespace {

using ::testing::HasSubstr;

/// A rule that never fires. One that might sweep keeps the drawing to one turtle.
constexpr const char* one_turtle = "\nZ -> Sweep(\"round\") F EndSweep";

template <typename Work>
auto on_threads(int threads, const Work& work) {
  const tbb::global_control allowed(tbb::global_control::max_allowed_parallelism, threads);
  return tbb::task_arena(threads).execute(work);
}

void expect_same_organs(const Plant& plant, const Plant& expected) {
  ASSERT_EQ(plant.organs.size(), expected.organs.size());
  ASSERT_EQ(plant.shapes.size(), expected.shapes.size());
  const auto fields = [](const Plant& whole, const Organ& o) {
    const Origin& origin = whole.origins[o.origin];
    return std::tuple(o.base, o.tip, o.heading, o.left, o.size, o.parent, o.order, o.birth, o.shape, o.material, o.role,
                      o.flags, whole.materials[o.material].colour, origin.made.begin, origin.drawn.begin);
  };
  for (std::size_t row = 0; row < plant.organs.size(); ++row)
    ASSERT_TRUE(fields(plant, plant.organs[row]) == fields(expected, expected.organs[row])) << "row " << row;
  ASSERT_EQ(plant.attributes.size(), expected.attributes.size());
  for (std::size_t i = 0; i < plant.attributes.size(); ++i) {
    const auto same = [](double a, double b) { return a == b || (std::isnan(a) && std::isnan(b)); };
    EXPECT_TRUE(std::ranges::equal(plant.attributes[i].values, expected.attributes[i].values, same));
  }
}

const char* const bush = R"(module A(l, n = 0), Wood(l)
  steps: 12
  tropism: (0, 0, -1), 0.1
  axiom: !(0.1) A(1)
  A -> Wood(l) [Color(l, 0.5, 0.2) &(uniform(20, 50)) A(0.7 * l, n + 1)] /(137.5) !(l / 9) A(0.9 * l, n)
  interpret:
  Wood -> F(l) [Sphere(l / 20)]
  A : n < 5 -> F(l) Leaf(l, "lobed")
  A -> {. f(1) . +(120) f(1) .})";

const char* const nested = R"(steps: 14
  axiom: !(0.1) A B
  A -> A A
  B -> B B
  interpret:
  A -> F(1) [+(10) F(1)] /(5))";

TEST(AllCores, DrawThePlantOfOneTurtleAtAndBetweenSteps) {
  const std::string deep =
      "steps: 1\naxiom: !(0.1) M(2e4)\ndecompose:\nM(n) : n > 0 -> F(1) [Color(n / 2e4, 0, 0) +(1) "
      "M(n - 2e4 / 900) N(20)] F(2)\nN(k) : k > 0 -> [F(k)] N(k - 1)\ninterpret:";
  for (const std::string& rules : {std::string(bush), deep, std::string(nested)}) {
    const Opened single = test::open_rules(rules + one_turtle);
    for (const double back : {0.0, 0.4}) {
      const double time = single.model->timeline().end - back;
      const PlantPtr expected = test::grow(single, time);
      ASSERT_GT(expected->organs.size(), 10'000U);
      for (const int threads : {1, 3})
        expect_same_organs(*on_threads(threads, [&] { return test::grow(test::open_rules(rules), time); }), *expected);
    }
  }
}

TEST(AllCores, GiveTotalsThatDoNotDependOnTheirNumber) {
  const auto totals = [] { return test::open_rules(bush).model->totals_at(12, {}).value; };
  const Totals alone = on_threads(1, totals);
  const Totals shared = on_threads(4, totals);
  const auto fields = [](const Totals& t) {
    return std::tuple(t.total_length(), t.volume(), t.surface_area, t.surfaces, t.solids, t.max_order(),
                      t.organ_bounds.max(), t.axis_bounds.min());
  };
  EXPECT_TRUE(fields(alone) == fields(shared));
  EXPECT_EQ(alone.surfaces, 4096U);
  EXPECT_EQ(alone.solids, 4095U);
  const Totals of_plant = totals_of(*test::grow_rules(std::string(bush) + one_turtle));
  EXPECT_NEAR(alone.total_length(), of_plant.total_length(), 1e-9);
  EXPECT_NEAR(alone.surface_area, of_plant.surface_area, 1e-3);
}

TEST(AllCores, ReportTheFaultThatOneTurtleMeetsFirst) {
  const std::string late = std::string(bush) + "\nWood : l < 0.03 -> F(1e20)";
  for (const std::string& rules :
       {std::string(bush), std::string(late).replace(late.find("Wood -> F"), 4, "Wood : l >= 0.03")}) {
    const auto said = [](const std::string& text) {
      return to_string(test::open_rules(text).model->plant_at(12, {.max_organs = 13'000}).diagnostics);
    };
    EXPECT_THAT(said(rules), HasSubstr("limit"));
    EXPECT_EQ(said(rules), said(rules + one_turtle));
  }
}

TEST(AllCores, AgeATimedWordAsOneThreadDoes) {
  const std::string rules = R"(time: 16
    axiom: (A(1), 0)
    (A(v), uniform(0.8, 1.6)) -> K(v)
    (S(v), 3) : v < 0.5 -> *
    decompose:
    K(v) -> F(v) S(v) [+(30) A(v * uniform(0.6, 0.9))] A(v * 0.95)
    rules:)";
  const auto derived = [](const std::string& text) {
    std::ostringstream word;
    const auto reached = test::open_rules(text).model->derive(16, {.word = &word, .count_firings = true}, {});
    const std::vector<std::size_t>& fired = reached.value().value.fired_so_far;
    EXPECT_GT(reached.value().value.modules, 2U << 14U);  // Twice what one thread ages alone.
    return std::tuple(word.str(), fired.at(0), fired.at(1));
  };
  const auto expected = derived(rules + "\n(Z, 1) -> %");  // A word that might be cut is aged by one thread.
  for (const int threads : {1, 3}) EXPECT_TRUE(on_threads(threads, [&] { return derived(rules); }) == expected);
}

TEST(AllCores, LeapOverStepsToTheWordThatSingleStepsGive) {
  const Opened opened = test::open_rules(
      "steps: 15\naxiom: A(1)\nA(x) -> (2) F(x + step) [A(x * uniform(0, 1))] A(x)\nA(x) -> (1) G A(x) A(2)\n"
      "F(x) : x < 9 -> F(x + 1)\nG -> H(3)\ndecompose:\nH(n) : n > 0 -> f H(n - 1)");
  const auto word = [&](double time, bool step_by_step) {
    std::ostringstream out;
    opened.model->derive(time, {.word = &out, .count_firings = step_by_step}, {});
    return out.str();
  };
  const std::string sooner = word(13, false);
  const std::string leapt = word(15, false);  // It goes on from the word before.
  EXPECT_TRUE(word(13, false) == sooner);
  EXPECT_TRUE(leapt == word(15, true));
}

RC_GTEST_PROP(Leaps, GiveTheWordOfSingleSteps, ()) {
  const auto any = [](std::vector<std::string> choices) { return *rc::gen::elementOf(std::move(choices)); };
  std::string text = "steps: 40\naxiom: A(0, 0)\nA(t,n) : step < 9 -> A(t, n + 1) [A(t + 0.3, n)] L(n, t)\n";
  for (int rule = 0; rule < 2; ++rule) {
    text += fmt::format("A(t,n) {} -> {}\nL(n,t) {} -> {}\n",
                        any({": t < 2", ": 2 * t + 1 <= 7", ": t < n", ": n < 5", ": step == 20", ": t != 1", ""}),
                        any({"A(t + 0.25, n)", "A(1.1 * t + 0.1, n)", "A(t + 1, n + 1)", "A(n, t)", "A(t, n)",
                             "A(t + step, n)", "L(n, t) F", "*"}),
                        any({": t < 3", ": t > 1", ": n > 3", ": step > 30", ""}),
                        any({"L(n, t + 0.1)", "L(n, t - 1)", "L(n - 1, t)", "L(n, t * 1e30 + 1)", "A(t, n)", "F(t)",
                             "L(n, t + uniform(0, 1))"}));
  }
  RC_LOG(text);
  const auto derived = [&](bool step_by_step) {
    std::ostringstream word;
    const auto reached = test::open_rules(text).model->derive(40, {.word = &word, .count_firings = step_by_step}, {});
    return word.str() + to_string(reached.value().diagnostics);
  };
  RC_ASSERT(derived(false) == derived(true));
}

TEST(Leaps, RoundEachTickOfAClockAsCpfgDoes) {
  const Opened opened = open_model(std::make_shared<Source>(
      "clock.l",
      "Lsystem: 1\nderivation length: 200\nAxiom: A(10)\nA(n) : n > 0 --> A(n-1)A(n-1)\nA(n) --> F(0)\n"
      "F(t) : t < 15 --> F(t+0.1)\nendlsystem\n"));
  float length = 0;
  while (length < 15) length = static_cast<float>(length + 0.1);
  EXPECT_NEAR(opened.model->totals_at(200, {}).value.total_length(), 1024.0 * length, 1e-9);
}

RC_GTEST_PROP(LetterTables, GiveTheWordThatMatchingEachRuleGives, ()) {
  const auto letter = [] { return std::string(1, *rc::gen::elementOf(std::string("ABCf"))); };
  const auto piece = [&] { return *rc::gen::element(letter(), letter() + letter(), "[" + letter() + "]" + letter()); };
  std::string text = fmt::format("steps: 5\n{}axiom: {}{}{}\n", *rc::gen::element<std::string>("", "ignore: f\n"),
                                 piece(), piece(), piece());
  for (int rule = 0; rule < 6; ++rule) {
    const std::string left = *rc::gen::element<std::string>("", letter() + " < ");
    const std::string right = *rc::gen::element<std::string>("", " > " + letter());
    text += fmt::format("{}{}{} -> {}\n", left, letter(), right, piece());
  }
  RC_LOG(text);
  const Opened opened = test::open_rules(text);
  RC_PRE(opened.model != nullptr);
  std::ostringstream by_table;
  std::ostringstream matched;
  opened.model->derive(5, {.word = &by_table}, {});
  opened.model->derive(5, {.word = &matched, .count_firings = true}, {});
  RC_ASSERT(by_table.str() == matched.str());
}

TEST(AllCores, ALeapStillStopsAtTheLastGoodStep) {
  const Opened faulty = test::open_rules("steps: 17\naxiom: A(1)\nA(x) -> A(1 / (15 - step)) A(x)");
  const auto reached = faulty.model->derive(17, {}, {});
  EXPECT_EQ(reached.value().value.modules, 1U << 14U);
  EXPECT_THAT(to_string(reached.value().diagnostics), HasSubstr("in step 15"));

  const Opened swelling = test::open_rules("steps: 17\naxiom: A\nA : step < 17 -> A A\nA -> *");
  EXPECT_THAT(to_string(swelling.model->derive(17, {}, {.max_modules = 60'000}).value().diagnostics),
              HasSubstr("60,000 modules in step 16"));
}

}  // namespace
}  // namespace meristem
