#include "core/language/lsys/rules.h"

#include <fmt/format.h>

#include "core/base/text.h"
#include "core/language/lsys/modules.h"
#include "core/language/lsys/vocabulary.h"

namespace meristem::lsys {
namespace {

using FormalModules = std::vector<FormalModule>;

bool starts_formula(const Draft& draft, std::string_view name) {
  const bool built_in = name == "step" || name == "age" || name == "TRUE" ||
                        find_builtin(own_functions(), name) != nullptr ||
                        find_builtin(common_functions(), name) != nullptr;
  return built_in || draft.names.knows(name);
}

/// Passes over `p1:`, `rule2:` or `pF,1:`.
void skip_label(const Draft& draft, Scanner& in) {
  Scanner ahead = in;
  const std::string_view word = ahead.name();
  if (word.empty() || draft.long_names.contains(word)) return;
  const bool numbered = (ahead.accept(",") && ahead.number()) ||
                        (word.size() > 1 && (is_digit(word.back()) || word.starts_with("p\xE2")));
  // A lone `p:` is a label only if a module follows it, and not a condition.
  Scanner after = ahead;
  const bool lone = word == "p" && after.accept(":") && !after.looks_at("*") && !starts_formula(draft, after.name());
  if ((numbered || lone) && ahead.accept(":")) in = ahead;
}

FormalModules read_formal_modules(Draft& draft, Scanner& in) {
  FormalModules modules;
  if (in.accept("*")) return modules;
  while (!in.at_end() && std::string_view("<>:*").find(in.peek()) == std::string_view::npos &&
         (modules.empty() || in.peek() != ',')) {
    modules.push_back(read_formal_module(draft, in));
  }
  return modules;
}

void require_one(const Draft& draft, const FormalModules& predecessor, Span left_side) {
  if (predecessor.empty())
    throw SyntaxFault{left_side, "this rule has no module to replace", "a rule is written: A -> F[+A]A"};
  if (predecessor.size() == 1) return;
  const Span span{predecessor.front().span.begin, predecessor.back().span.end};
  const std::string_view word = draft.scan(span).name();
  throw SyntaxFault{span, fmt::format("a rule replaces one module, but here are {}", predecessor.size()),
                    word.size() > 1 && word.size() < 40
                        ? fmt::format("if '{0}' is one name, declare it on a line of its own: module {0}", word)
                        : "put the others in a context, as in L < A > R, and a condition after a colon"};
}

/// Gives registers to the parameters of a rule's modules.
class Binder {
 public:
  explicit Binder(Draft& draft) : draft_(draft) {}

  Pattern bind(const FormalModule& module) {
    const Pattern pattern{module.symbol, next_};
    for (const Span span : module.parameters) {
      const std::string name = draft_.text.substr(span.begin, span.end - span.begin);
      if (next_ == registers::first_parameter + registers::parameter_count) {
        throw SyntaxFault{
            span, fmt::format("the left side of a rule is limited to {} parameters", registers::parameter_count)};
      }
      if (!draft_.names.parameters.emplace(name, next_++).second && name != "_") {
        throw SyntaxFault{span, fmt::format("this rule already has a parameter called '{}'", name),
                          "give each its own name, and compare them in a condition"};
      }
    }
    return pattern;
  }

 private:
  Draft& draft_;
  Register next_ = registers::first_parameter;
};

void read_left_side(Draft& draft, Scanner& in, Span span, Rule& rule) {
  skip_label(draft, in);
  FormalModules left;
  FormalModules right;
  FormalModules predecessor = read_formal_modules(draft, in);
  if (in.accept("<")) left = std::exchange(predecessor, read_formal_modules(draft, in));
  if (in.accept(">")) right = read_formal_modules(draft, in);
  require_one(draft, predecessor, span);

  Binder binder(draft);
  rule.predecessor = {binder.bind(predecessor[0])};
  for (const FormalModule& module : left) rule.left.push_back(binder.bind(module));
  std::reverse(rule.left.begin(), rule.left.end());
  for (const FormalModule& module : right) {
    if (draft.grammar.symbols[module.symbol].part == Part::close_branch) rule.right.push_back({.skips_rest = true});
    rule.right.push_back(binder.bind(module));
  }
  if (const Span lifetime = predecessor[0].lifetime; !lifetime.empty()) {
    Scanner formula = draft.scan(lifetime);
    rule.lifetime = ExpressionParser(formula, draft.out, draft.names).formula();
    if (!formula.at_end()) formula.expected("')'");
  }
}

void read_condition(Draft& draft, Scanner& in, Rule& rule) {
  const bool announced = in.accept(":") || in.accept(",");
  if (!in.accept("*") && announced && !in.at_end()) {
    const std::uint32_t code = draft.out.here();
    const std::size_t uses = draft.names.constant_uses;
    const Operand test = ExpressionParser(in, draft.out, draft.names).expression();
    rule.condition = draft.out.condition(code, test);
    // A condition on constants is a switch, and is meant to be off at times.
    if (test.is_constant() && test.offset == 0 && draft.names.constant_uses == uses)
      draft.never_true.insert(rule.place);
  }
  if (!in.at_end()) in.expected("the arrow", "join conditions with && or ||");
}

void read_right_side(Draft& draft, Scanner& in, Rule& rule) {
  ExpressionParser parser(in, draft.out, draft.names);
  if (in.peek() == '(' && !measure_list(in).second) {
    in.take(1);
    rule.weight = parser.formula();
    in.expect(")");
  }
  Scanner after_empty = in;
  if ((after_empty.accept("*") || after_empty.accept("ε")) && (after_empty.at_end() || after_empty.peek() == ':'))
    in = after_empty;
  rule.successor = read_word(draft, in);
  const std::size_t colon = in.mark();
  if (!in.accept(":")) return;
  if (rule.weight) throw SyntaxFault{in.since(colon), "this rule already has a weight, after its arrow"};
  rule.weight = parser.formula();
  if (!in.at_end())
    in.expected("the end of the rule",
                in.peek() == ',' ? "write decimals with a point, as in 0.5" : "a condition goes before the arrow");
}

}  // namespace

Rule read_rule(Draft& draft, const Statement& statement) {
  const Span right_side{statement.arrow.end, statement.span.end};
  const std::string_view successor = draft.scan(right_side).rest();
  if (const auto second = successor.find("->");
      second != std::string_view::npos && successor.find('"') == std::string_view::npos) {
    const std::size_t at = right_side.end - successor.size() + second;
    throw SyntaxFault{Span::of(at, at + 2), "this rule has a second arrow", "give each rule a line of its own"};
  }
  Rule rule{.place = draft.grammar.add_place({0, statement.span})};
  Scanner left = draft.scan({statement.span.begin, statement.arrow.begin});
  read_left_side(draft, left, {statement.span.begin, statement.arrow.end}, rule);
  read_condition(draft, left, rule);
  Scanner right = draft.scan(right_side);
  read_right_side(draft, right, rule);
  return rule;
}

}  // namespace meristem::lsys
