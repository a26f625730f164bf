#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>
#include <tbb/global_control.h>
#include <tbb/task_arena.h>

#include "core/base/random.h"
#include "tests/support/words.h"

namespace meristem {
namespace {

using test::open_rules;
using test::word_of_rules;
using ::testing::HasSubstr;

TEST(Rewriting, GivesTheWordsThatTheDefinitionsSay) {
  const std::pair<const char*, const char*> cases[] = {
      {"steps: 4\naxiom: b\na -> ab\nb -> a", "abaab"},
      {"steps: 2\naxiom: baaaa\nb < a -> b\nb -> a", "aabaa"},
      {"steps: 1\naxiom: abc[de][sg[hi[jk]l]mno]\nbc < s > g[h]m -> X", "abc[de][Xg[hi[jk]l]mno]"},
      {"steps: 1\naxiom: BAA\nA -> X\nB < A -> Y", "BYX"},
      {"steps: 1\naxiom: G[B][C]D\nG > [C] -> X", "G[B][C]D"},
      {"steps: 1\nconsider: A B\naxiom: A(1)+F[B(9)]B(2)FA(4)\nA(a) < B(b) > A(c) : a < b -> B(a+b+c)",
       "A(1)+F[B(9)]B(7)FA(4)"},
      {"steps: 1\naxiom: A A(1) A(1,2)\nA(x) -> B", "ABA(1,2)"},
      {"steps: 1\naxiom: F[+AF[F]F]F\nA -> %", "F[+%F[F]F]F"},
      {"steps: 2\naxiom: F[+AF[F]F]F\nA -> %", "F[+]F"},
      {"steps: 2\naxiom: A(2)\nA(n) -> B(n)A(n+1)\ndecompose:\nB(n) : n > 0 -> F B(n-1)\nB(n) -> *", "FFFFFA(4)"},
      {"steps: 3\naxiom: A\nA -> B(step)A\nB(s) : age == 1 -> C(s)", "C(1)B(2)B(3)A"},
      {"steps: 1\naxiom: A\nA -> F\ninterpret:\nF -> ff", "F"}};
  for (const auto& [text, expected] : cases) EXPECT_EQ(word_of_rules(text), expected) << text;
}

/// The nearest letter towards the root or onwards, found by walking as the definition says.
char walk(const std::string& word, std::size_t from, int direction) {
  const char enters = direction > 0 ? '[' : ']';
  int depth = 0;
  for (std::size_t at = from + direction; at < word.size(); at += direction) {
    const char c = word[at];
    if (c == enters) ++depth;
    if (c != enters && (c == '[' || c == ']')) {
      if (depth == 0 && direction > 0) return 0;
      depth = std::max(0, depth - 1);
    }
    if (depth == 0 && (c == 'a' || c == 'b')) return c;
  }
  return 0;
}

RC_GTEST_PROP(Rewriting, ContextsAgreeWithAPlainWalk, (std::uint64_t seed)) {
  Random random(seed);
  std::string word;
  int depth = 0;
  for (int i = *rc::gen::inRange(1, 300); i > 0; --i) {
    const char c = "ab+[]ab[]*"[static_cast<int>(random.uniform(0, 10))];
    if (c == ']' && depth == 0) continue;
    depth += (c == '[' ? 1 : 0) - (c == ']' ? 1 : 0);
    word += c == '*' ? std::string(static_cast<std::size_t>(random.uniform(0, 300)), '+') : std::string(1, c);
  }
  word += 'a' + std::string(depth, ']');
  std::string expected = word;
  for (std::size_t i = 0; i < word.size(); ++i) {
    if (word[i] == 'a' && walk(word, i, -1) == 'b') expected[i] = 'L';
    if (word[i] == 'b' && walk(word, i, 1) == 'a') expected[i] = 'R';
  }
  RC_ASSERT(word_of_rules("steps: 1\nignore: +\naxiom: " + word + "\nb < a -> L\nb > a -> R") == expected);
}

TEST(Rewriting, ALargeWordEqualsPlainSubstitution) {
  std::string expected = "F";
  for (int step = 0; step < 7; ++step) {
    std::string next;
    for (const char c : expected) next += c == 'F' ? "F[+F]F[-F]F" : std::string(1, c);
    expected = next;
  }
  EXPECT_TRUE(word_of_rules("steps: 7\naxiom: F\nF -> F[+F]F[-F]F") == expected);
}

TEST(Rewriting, TheNumberOfThreadsChangesNothing) {
  const std::string text =
      "steps: 13\nignore: +\naxiom: A(1)\nA(x) -> (9) F(x)[+(uniform(0,90))A(x/2)]B(2)A(normal(x,1))\n"
      "A(x) : step > 5 -> (1) %A(x)\nF(a) < F(b) -> F(a/2+b/2)\ndecompose:\nB(n) : n > 0 -> F(uniform(0,1))B(n-1)";
  const tbb::global_control allowed(tbb::global_control::max_allowed_parallelism, 5);
  const auto with = [&](int threads) { return tbb::task_arena(threads).execute([&] { return word_of_rules(text); }); };
  const std::string alone = with(1);
  EXPECT_GT(alone.size(), 100'000);
  EXPECT_TRUE(with(2) == alone);
  EXPECT_TRUE(with(5) == alone);
}

TEST(Randomness, WeightsAreProportions) {
  const std::string word = word_of_rules(
      "steps: 15\naxiom: A(14)\nA(k) : k > 0 -> A(k-1)A(k-1)\nA(k) -> (k+1) F\nA(k) -> f : 4\nA(k) -> (0) G");
  EXPECT_NEAR(static_cast<double>(std::count(word.begin(), word.end(), 'F')), 16384 * 0.2, 4 * std::sqrt(16384 * 0.16));
  EXPECT_EQ(word.find('G'), std::string::npos);
}

TEST(Randomness, ADrawDependsOnLineageAlone) {
  const std::string text = "k = 1\nsteps: 5\naxiom: [A(k)][A(3)]\nA(n) : n > 0 -> F(uniform(0,1))[A(n-1)]A(n-1)";
  const auto last_shoot = [&](double k, std::uint64_t seed) {
    const std::string word = test::word_of(open_rules(text, {.seed = seed, .constants = {{"k", k}}}));
    return word.substr(word.size() - 120);
  };
  EXPECT_EQ(last_shoot(1, 7), last_shoot(4, 7));
  EXPECT_NE(last_shoot(1, 7), last_shoot(1, 8));
}

TEST(Randomness, AModuleThatLivesOnIsDrawnTheSameAtEveryStep) {
  const Opened opened = open_rules("steps: 4\naxiom: L(0)L(0)\nL(t) -> L(t+1)\ninterpret:\nL(t) -> F(uniform(1,2))");
  EXPECT_EQ(test::grow(opened, 1)->organs[0].length(), test::grow(opened, 4)->organs[0].length());
  EXPECT_NE(test::grow(opened, 4)->organs[0].size, test::grow(opened, 4)->organs[1].size);
}

TEST(Budget, ARunawayKeepsItsLastGoodStep) {
  for (const std::size_t budget : {100, 100'000}) {
    const auto reached = open_rules("steps: 60\naxiom: F\nF -> FF").model->plant_at(60, {.max_modules = budget});
    const double last = std::floor(std::log2(budget));
    EXPECT_EQ(reached.time, last);
    EXPECT_EQ(reached.value->organs.size(), std::exp2(last));
    EXPECT_THAT(to_string(reached.diagnostics), HasSubstr("a.lsys:1:8: error: the model grows past the budget"));
  }
}

TEST(Budget, TooManyOrgansLeaveAnEarlierStep) {
  const auto reached = open_rules("axiom: F\nF -> FF").model->plant_at(7, {.max_organs = 100});
  EXPECT_EQ(reached.value->organs.size(), 64);
  EXPECT_THAT(to_string(reached.diagnostics), HasSubstr("more than the limit of 100 organs in step 7"));
}

TEST(Budget, ALongWordIsWholeAfterItsLastStepAndAfterAFaultInIt) {
  const ModelPtr model = open_rules("axiom: F(1)\nF(x) -> F(x)F(2*x)").model;
  for (const int fitting : {19, 20}) {
    const auto reached = model->totals_at(20, {.max_modules = (std::size_t{3} << fitting) / 2});
    EXPECT_EQ(reached.time, fitting);
    EXPECT_EQ(reached.value.total_length(), std::pow(3, fitting));
  }
}

TEST(Budget, CoversDecompositionInterpretationAndTime) {
  for (const char* text :
       {"steps: 1\naxiom: A(0)\ndecompose:\nA(n) : n < 60 -> A(n+1)A(n+1)\nA(n) -> *",
        "axiom: A(0)\ninterpret:\nA(n) : n < 60 -> A(n+1)A(n+1)", "time: 60\naxiom: (F,0)\n(F,1) -> FF",
        "time: 3\naxiom: (A(1),0)\n(A(t),t) -> A(t/2)A(t/2)"}) {
    const ModelPtr model = open_rules(text).model;
    EXPECT_THAT(to_string(model->plant_at(model->timeline().end, {.max_modules = 1000}).diagnostics),
                ::testing::ContainsRegex("budget|limit"))
        << text;
  }
}

TEST(Budget, ACancelEndsTheWork) {
  std::stop_source stop;
  const Control control{.stop = stop.get_token(), .progress = [&](double done) {
                          if (done > 0.1) stop.request_stop();
                        }};
  EXPECT_THROW(open_rules("steps: 60\naxiom: F\nF -> FF").model->plant_at(60, control), Cancelled);
}

TEST(Depth, AnAxisOfManyNestedBranchesIsOrdinary) {
  const PlantPtr plant =
      test::grow_rules("steps: 2\naxiom: A(90000)\nF < F -> F(2)\ndecompose:\nA(n) : n > 0 -> F[A(n-1)]");
  EXPECT_EQ(totals_of(*plant).max_order(), 89'999);
  EXPECT_EQ(totals_of(*plant).total_length(), 1 + 2 * 89'999);
}

TEST(Firings, AreCountedForEachRule) {
  const auto derived =
      open_rules("axiom: b\na -> ab\nb -> a\nc -> c\ninterpret:\na -> F").model->derive(4, {.count_firings = true}, {});
  // The words are b, a, ab, aba, abaab.
  EXPECT_THAT(derived->value.fired_last, ::testing::ElementsAre(2, 1, 0, 3));
  EXPECT_THAT(derived->value.fired_so_far, ::testing::ElementsAre(4, 3, 0, 3));
}

}  // namespace
}  // namespace meristem
