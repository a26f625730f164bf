// Queries and passes, against a reference that follows the definitions module by module on a tree of parents.
#include <numeric>

#include <fmt/format.h>
#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>
#include <tbb/global_control.h>
#include <tbb/task_arena.h>

#include "tests/support/words.h"

namespace meristem {
namespace {

/// Q and R have a number each; f moves the turtle up by 1.
struct Node {
  char name;
  int parent;
  int height;
  double x;
};

struct RandomPlant {
  std::string word;
  std::vector<Node> nodes;

  bool bears(int lower, int upper) const {
    while (upper > lower) upper = nodes[upper].parent;
    return upper == lower;
  }
  bool has_q_between(int lower, int upper) const {
    for (int at = nodes[upper].parent; at != lower; at = nodes[at].parent) {
      if (nodes[at].name == 'Q') return true;
    }
    return false;
  }
  bool sees(int asker, int other, std::string_view scope) const {
    if (nodes[other].name != 'Q') return false;
    if (scope.empty() || scope.starts_with("in ")) return true;
    if (asker == other) return false;
    if (scope == "within 2") return std::abs(nodes[asker].height - nodes[other].height) <= 2;
    const auto [lower, upper] = scope.ends_with("above") ? std::pair(asker, other) : std::pair(other, asker);
    return bears(lower, upper) && !(scope.starts_with("just") && has_q_between(lower, upper));
  }
};

RandomPlant random_plant() {
  RandomPlant plant;
  std::vector<std::pair<int, int>> path{{-1, 0}};  // The latest module and the height, for each open branch.
  for (const char sign : *rc::gen::container<std::string>(rc::gen::elementOf(std::string("QQQRf[[]]")))) {
    if (sign == ']' && path.size() == 1) continue;
    plant.word += sign;
    if (sign == '[') path.push_back(path.back());
    if (sign == ']') path.pop_back();
    if (sign == 'f') ++path.back().second;
    if (sign != 'Q' && sign != 'R') continue;
    plant.nodes.push_back({sign, path.back().first, path.back().second, 1.0 * *rc::gen::inRange(-9, 10)});
    path.back().first = static_cast<int>(plant.nodes.size()) - 1;
    plant.word += fmt::format("({})", plant.nodes.back().x);
  }
  plant.word += std::string(path.size() - 1, ']');
  return plant;
}

struct RandomQuery {
  std::string fold = *rc::gen::element<std::string>("sum", "mean", "min", "max", "count");
  std::string scope = *rc::gen::element<std::string>("", "in plant", "in stand", "above", "just above", "below",
                                                     "just below", "within 2");
  bool filters = *rc::gen::arbitrary<bool>();

  std::string text() const {
    const std::string rest = fmt::format("Q(y) {} {}", scope, filters ? "if y > 0" : "");
    if (fold == "count") return fmt::format("count({})", rest);
    return fmt::format("{}(y / 4 {} for {} else x + 20)", fold, scope == "within 2" ? "+ dz + distance" : "", rest);
  }

  double answer(const RandomPlant& plant, int asker) const {
    std::vector<double> terms;
    for (int other = 0; other < std::ssize(plant.nodes); ++other) {
      const Node& node = plant.nodes[other];
      const int dz = scope == "within 2" ? node.height - plant.nodes[asker].height : 0;
      if (plant.sees(asker, other, scope) && (!filters || node.x > 0)) terms.push_back(node.x / 4 + dz + std::abs(dz));
    }
    const auto count = static_cast<double>(terms.size());
    if (fold == "count") return count;
    if (terms.empty()) return plant.nodes[asker].x + 20;
    if (fold == "min" || fold == "max") return fold == "min" ? std::ranges::min(terms) : std::ranges::max(terms);
    return std::accumulate(terms.begin(), terms.end(), 0.0) / (fold == "mean" ? count : 1);
  }
};

void assert_numbers(const std::string& word, const std::vector<Node>& expected) {
  RC_ASSERT(std::ranges::count(word, '(') == std::ssize(expected));
  std::size_t at = 0;
  for (const Node& node : expected) {
    at = word.find('(', at) + 1;
    RC_ASSERT(std::abs(std::stod(word.substr(at)) - node.x) <= 1e-7 * (1 + std::abs(node.x)));
  }
}

RC_GTEST_PROP(Queries, InRulesAndPassesMatchTheirDefinitions, ()) {
  const RandomPlant plant = random_plant();
  for (int turn = 0; turn < 8; ++turn) {
    const RandomQuery query;
    const auto section = *rc::gen::element<std::string>("rules", "basipetal", "acropetal");
    const bool sees_new = query.scope.ends_with(section == "basipetal"   ? "above"
                                                : section == "acropetal" ? "below"
                                                                         : "?");
    RandomPlant expected = plant;
    for (int i = 0, size = static_cast<int>(plant.nodes.size()); i < size; ++i) {
      const int asker = section == "basipetal" ? size - 1 - i : i;
      expected.nodes[asker].x = query.answer(sees_new ? expected : plant, asker);
    }
    // Long words are walked in stretches. In the last turn, one of these ends inside the plant.
    const std::string text = fmt::format(
        "steps: 2\naxiom: M({3}){0}\n{1}:\nQ(x) : step == 2 -> Q({2})\nR(x) : step == 2 -> R({2})\n"
        "decompose:\nM(n) : n > 1 -> X M(n - 1)\nM(n) -> X",
        plant.word, section, query.text(), turn < 7 ? 1 : 16'384 - plant.nodes.size());
    RC_LOG(text);
    assert_numbers(test::word_of_rules(text), expected.nodes);
  }
}

RC_GTEST_PROP(Queries, UnderInterpretMatchTheirDefinitions, ()) {
  const RandomPlant plant = random_plant();
  const RandomQuery query;
  const PlantPtr drawn = test::grow_rules(fmt::format(
      "module Mark(found)\naxiom: X{0}\ninterpret:\nQ(x) -> Mark({1})\nR(x) -> Mark({1})\nMark -> Sphere(1)",
      plant.word, query.text()));
  RC_ASSERT(drawn->organs.size() == plant.nodes.size());
  for (int i = 0; i < std::ssize(plant.nodes); ++i)
    RC_ASSERT(std::abs(drawn->attribute("found")->values[i] - query.answer(plant, i)) < 1e-9);
}

TEST(Queries, NestAndSeeAgesAndVariables) {
  const std::pair<const char*, const char*> cases[] = {
      {"steps: 1\naxiom: S(0) A[B][B] A[B]\nS(x) -> S(max(count(B above) for A above))", "S(3)A[B][B]A[B]"},
      {"steps: 3\naxiom: A\nA -> B(count(B(n) if age >= 1)) A", "B(0)B(0)B(1)A"},
      {"var k = 2\nsteps: 1\naxiom: A(1)A(2)\neach step: k = k + sum(x for A(x))\nrules:\nA(x) -> A(sum(k * y for "
       "A(y)))",
       "A(15)A(15)"},
      {"steps: 1\naxiom: A(1) f A(3) f(2) A(1)\nA(r) -> A(min(distance for A(q) within r else -r))",
       "A(1)fA(1)f(2)A(-1)"},
      {"up: y\nsteps: 1\naxiom: A(0) f B\nA(x) -> A(sum(dy for B within 2))", "A(1)fB"},
      {"function count(x) = 7\nsteps: 1\naxiom: A(1)\nA(x) -> A(count(x) + max(x, 2))", "A(9)"},
      {"steps: 1\naxiom: A B\nA -> C\ndecompose:\nC -> D(count(B above))", "D(1)B"}};
  for (const auto& [text, word] : cases) EXPECT_EQ(test::word_of_rules(text), word) << text;
}

TEST(Passes, RunInOrderAndLetContextsSeeWhereTheyHaveBeen) {
  const std::string start = "steps: 1\naxiom: A(1)A(1)A(1)\n";
  EXPECT_EQ(test::word_of_rules(start + "basipetal:\nA(x) > A(y) -> A(x + y)"), "A(3)A(2)A(1)");
  EXPECT_EQ(test::word_of_rules(start + "basipetal:\nA(y) < A(x) -> A(x + y)"), "A(1)A(2)A(2)");
  EXPECT_EQ(test::word_of_rules(start + "acropetal:\nA(y) < A(x) -> A(x + y)\nacropetal:\nA(y) < A(x) -> A(x + y)"),
            "A(1)A(3)A(6)");
  EXPECT_EQ(test::word_of(test::open_rules(start + "acropetal:\nA(x) -> A(5)"), 0), "A(1)A(1)A(1)");
}

TEST(Passes, CrossAnAxisOfHalfAMillionModules) {
  const Opened axis = test::open_rules(
      "steps: 19\noutput top = max(n for S(n))\naxiom: S(0)\nS(n) -> S(0)S(0)\nacropetal:\nS(n) -> S(1 + sum(m for "
      "S(m) just below))");
  EXPECT_EQ(axis.model->totals_at(19, {}).value.outputs.at(0).value, 1 << 19);
}

TEST(Queries, DependNeitherOnThreadsNorOnWhatWasAskedBefore) {
  for (const char* stand : {"", "stand: grid(2, 2, 1, 1)\n"}) {
    const std::string text = std::string(stand) + R"(module A(v = 1), W(flow = 0)
      var pool = uniform(0, 1)
      steps: 12
      axiom: A
      each step:
      pool = pool + mean(uniform(0, v) for A in stand)
      rules:
      A -> W f(v) [&(40 * u) A(u)] /(137) A(pool / (1 + count(A within 0.02))) where u = uniform(0, 1) + count(W below) / 50
      basipetal:
      W -> W(uniform(0, 1) + sum(flow for W just above) + mean(v for A in stand)))";
    const tbb::global_control allowed(tbb::global_control::max_allowed_parallelism, 4);
    std::string alone;
    tbb::task_arena(1).execute([&] { alone = test::word_of_rules(text); });
    tbb::task_arena(4).execute([&] {
      const Opened scrubbed = test::open_rules(text, {.cache_bytes = 1 << 20});
      for (const double time : {7.5, 3.0, 11.0}) test::grow(scrubbed, time);
      EXPECT_TRUE(test::word_of(scrubbed) == alone);
    });
  }
}

}  // namespace
}  // namespace meristem
