#include "core/language/treejs/rules.h"

#include <fmt/format.h>

#include "core/base/limits.h"
#include "core/base/text.h"
#include "core/language/common/scanner.h"

namespace meristem::treejs {
namespace {

class RuleReader {
 public:
  RuleReader(const Literal& set, Grammar& grammar, Diagnostics& diagnostics)
      : set_(set), grammar_(grammar), diagnostics_(diagnostics) {}

  void read() {
    attempt([this] { read_axiom(); });
    const Literal* rules = set_.find("rules");
    if (rules == nullptr) return;
    if (rules->kind != Literal::Kind::object)
      return diagnostics_.error(*grammar_.sources[0], rules->span,
                                "'rules' should be an object that holds global, final or numbered rules");
    // In order of priority: final, numbered, global.
    for (const int rank : {0, 1, 2}) {
      for (const Literal& table : rules->items) {
        if (rank == (table.key == "final" ? 0 : table.key == "global" ? 2 : 1)) attempt([&] { read_table(table); });
      }
    }
  }

 private:
  void attempt(const std::function<void()>& parse) {
    try {
      parse();
    } catch (const SyntaxFault& fault) {
      diagnostics_.error(*grammar_.sources[0], fault.span, fault.message, fault.hint);
    }
  }

  Symbol symbol(std::string_view name, Span span) {
    const auto found = grammar_.symbol(std::string(name), 0);
    if (!found) throw SyntaxFault{span, "the rule set is past the limit of 65,535 different symbols"};
    if (name == "[" || name == "]")
      grammar_.symbols[*found].part = name == "[" ? Part::open_branch : Part::close_branch;
    return *found;
  }

  void read_axiom() {
    const Literal* axiom = set_.find("axiom");
    if (axiom == nullptr) {
      if (set_.find("rules") == nullptr)
        throw SyntaxFault{{set_.span.begin, set_.span.begin + 1},
                          "this is not a tree.js rule set: it has neither 'axiom' nor 'rules'"};
      grammar_.axiom.successor.symbols = {symbol("X", {})};
      return;
    }
    grammar_.places[0].span = {axiom->key_span.begin, axiom->span.end};
    grammar_.axiom.successor = word(*axiom, 0);
  }

  void read_table(const Literal& table) {
    const auto pass = parse_number(table.key);
    if (table.kind != Literal::Kind::object || (!pass && table.key != "final" && table.key != "global")) {
      throw SyntaxFault{table.key_span, "rules come in objects called global, final, or the number of a pass"};
    }
    // Of two rules for one symbol the later counts, as in JavaScript.
    for (auto entry = table.items.rbegin(); entry != table.items.rend(); ++entry) {
      attempt([&] {
        if (count_characters(entry->key) != 1) throw SyntaxFault{entry->key_span, "a rule replaces one character"};
        Rule rule{.place = grammar_.add_place({0, {entry->key_span.begin, entry->span.end}}),
                  .predecessor = {{symbol(entry->key, entry->key_span)}}};
        if (table.key != "global")
          rule.condition = {{},
                            Operand::of(registers::step),
                            Operand::constant(pass ? *pass + 1 : std::ceil(grammar_.end)),
                            Condition::same};
        rule.successor = word(*entry, rule.place);
        grammar_.systems[0].growth.rules.push_back(std::move(rule));
      });
    }
  }

  Successor word(const Literal& value, std::uint32_t place) {
    std::string text = value.text;
    for (const Literal& part : value.items) text += part.text;
    const bool is_text = value.kind == Literal::Kind::text ||
                         (value.kind == Literal::Kind::list &&
                          std::all_of(value.items.begin(), value.items.end(),
                                      [](const Literal& part) { return part.kind == Literal::Kind::text; }));
    if (!is_text) throw SyntaxFault{value.span, "this should be a quoted text"};
    Scanner in(text, Span::of(0, text.size()));
    try {
      Successor result = modules(in, place, 0);
      if (!in.at_end())
        throw SyntaxFault{Span::of(in.mark(), in.mark() + 1),
                          fmt::format("this {} belongs to no stochastic group", in.peek())};
      return result;
    } catch (SyntaxFault& fault) {
      const bool exact = value.kind == Literal::Kind::text && text.size() + 2 == value.span.end - value.span.begin;
      fault.span =
          exact ? Span{value.span.begin + 1 + fault.span.begin, value.span.begin + 1 + fault.span.end} : value.span;
      throw;
    }
  }

  Successor modules(Scanner& in, std::uint32_t place, int depth) {
    Successor result;
    while (!in.at_end() && std::string_view("){}").find(in.peek()) == std::string_view::npos) {
      result.symbols.push_back(in.peek() == '(' ? group(in, place, depth) : symbol(in.character(), {}));
    }
    return result;
  }

  /// A group is one module, named by its text, with a weighted rule for each option: in the next pass, or for drawing.
  Symbol group(Scanner& in, std::uint32_t place, int depth) {
    const std::size_t begin = in.mark();
    in.take(1);
    if (depth > limits::nesting)
      throw SyntaxFault{in.since(begin), fmt::format("groups are nested past the limit of {} levels", limits::nesting)};
    std::vector<std::pair<double, Successor>> options;
    double left = 1;
    const std::string usage = "a stochastic group is written (a{F}b{FF})";
    while (!in.accept(")")) {
      if (in.at_end()) in.expected("')'", usage);
      const std::size_t at = in.mark();
      const std::string_view name = in.character();
      const Literal* table = set_.find("stochasticSymbols");
      const Literal* chance = table != nullptr ? table->find(name) : nullptr;
      if (chance == nullptr || chance->kind != Literal::Kind::number || chance->number < 0) {
        throw SyntaxFault{in.since(at), fmt::format("'{}' has no chance from 0 to 1 in stochasticSymbols", name),
                          usage};
      }
      in.expect("{", usage);
      options.emplace_back(std::min(left, chance->number), modules(in, place, depth + 1));
      left -= options.back().first;
      in.expect("}", usage);
    }
    options.emplace_back(left, Successor{});
    const std::size_t known = grammar_.symbols.size();
    const Symbol module = symbol(in.raw(in.since(begin)), in.since(begin));
    for (std::size_t i = 0; module == known && i < options.size(); ++i) {
      const Rule rule{.place = place,
                      .predecessor = {{module}},
                      .weight = Formula{{}, Operand::constant(options[i].first)},
                      .successor = options[i].second};
      grammar_.systems[0].growth.rules.push_back(rule);
      grammar_.systems[0].interpretation.rules.push_back(rule);
    }
    grammar_.random = true;
    return module;
  }

  const Literal& set_;
  Grammar& grammar_;
  Diagnostics& diagnostics_;
};

}  // namespace

void read_rules(const Literal& set, Grammar& grammar, Diagnostics& diagnostics) {
  RuleReader(set, grammar, diagnostics).read();
}

}  // namespace meristem::treejs
