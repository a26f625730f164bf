#include "core/language/fractint/compiler.h"

#include <algorithm>

#include <fmt/format.h>

#include "core/base/limits.h"
#include "core/base/text.h"
#include "core/language/fractint/commands.h"

namespace meristem::fractint {
namespace {

class EntryCompiler {
  using Statement = Entry::Statement;

 public:
  EntryCompiler(const SourcePtr& source, const OpenOptions& options, Diagnostics& diagnostics)
      : source_(*source), options_(options), diagnostics_(diagnostics) {
    grammar_.sources = {source};
    grammar_.end = 4;
    compiled_.drawing.widths = Widths::thin_lines;
  }

  std::optional<CompiledRules> compile(const Entry& entry) && {
    for (const Statement& statement : entry.statements) {
      options_.control.check();
      try {
        read(statement);
      } catch (const SyntaxFault& fault) {
        diagnostics_.error(source_, fault.span, fault.message, fault.hint);
      }
    }
    const auto has = [this](const char* name) {
      return std::ranges::count(grammar_.symbols, name, &SymbolInfo::name) > 0;
    };
    if (!entry.is_closed) diagnostics_.error(source_, entry.name, "this entry is never closed", "end it with }");
    if (!turns_ && (has("+") || has("-")) && !diagnostics_.has_errors())
      diagnostics_.error(source_, entry.name, "this entry turns, but has no angle",
                         "add a line such as Angle 6, for 60 degrees");
    if (diagnostics_.has_errors()) return std::nullopt;
    if (has("!") && has("|") && std::fmod(turns_.value_or(2), 2) == 1) {
      diagnostics_.warning(source_, entry.name, "with an odd Angle, a | after a ! turns the other way than in Fractint",
                           "double the Angle and each + and -, and write the | as turns");
    }
    grammar_.end = options_.end.value_or(grammar_.end);
    if (grammar_.end > limits::steps)
      throw Error(source_, grammar_.end_place.span,
                  fmt::format("a model is limited to {} steps", with_thousands(limits::steps)));
    try {
      bind_commands(turns_.value_or(4), compiled_);
    } catch (const SyntaxFault& fault) {
      throw Error(source_, entry.name, fault.message, fault.hint);
    }
    grammar_.link();
    return std::move(compiled_);
  }

 private:
  void read(const Statement& statement) {
    using enum Statement::Kind;
    if (statement.kind == angle) {
      turns_ = constant(statement, "angle");
      if (*turns_ < 1e-6)
        throw SyntaxFault{statement.value, "the angle must be above 0",
                          "it divides a full turn: Angle 6 is 60 degrees"};
    } else if (statement.kind == order) {
      grammar_.end = constant(statement, "order");
      grammar_.end_place.span = statement.value;
      if (grammar_.end < 0) throw SyntaxFault{statement.value, "the order cannot be negative"};
    } else if (statement.kind == axiom) {
      grammar_.places[0].span = statement.whole;
      grammar_.axiom.successor = {};
      read_commands(source_, statement.value, grammar_, grammar_.axiom.successor);
    } else if (statement.kind == rule) {
      read_rule(statement);
    } else {
      throw SyntaxFault{statement.whole, "this is not an angle, an axiom or a rule",
                        "a rule is written F=F+F, and a comment starts with ;"};
    }
  }

  double constant(const Statement& statement, const std::string& name) {
    const auto written = parse_number(source_.at(statement.value));
    if (!written) throw SyntaxFault{statement.whole, fmt::format("expected a number after '{}'", name)};
    const auto given = options_.constants.find(name);
    std::erase_if(compiled_.outline.constants, [&](const auto& each) { return each.name == name; });
    compiled_.outline.constants.push_back(
        {name, given == options_.constants.end() ? *written : given->second, statement.value});
    return compiled_.outline.constants.back().value;
  }

  /// A second rule for a symbol goes on where the first ends.
  void read_rule(const Statement& statement) {
    Scanner in(source_.text(), statement.whole);
    const std::string_view left = in.character();
    if (std::string_view("+-<>[]|!@/\\cC").find(left) != std::string_view::npos)
      throw SyntaxFault{source_.span_of(left), fmt::format("{} is a command, and cannot have a rule", left)};
    Successor predecessor;
    read_commands(source_, source_.span_of(left), grammar_, predecessor);
    std::vector<Rule>& rules = grammar_.systems[0].growth.rules;
    const auto [found, is_new] = rule_of_.try_emplace(predecessor.symbols.at(0), rules.size());
    if (is_new) rules.push_back({.place = grammar_.add_place({0, statement.whole}), .predecessor = {{found->first}}});
    Rule& rule = rules[found->second];
    if (rule.place + 1 == grammar_.places.size()) grammar_.places.back().span.end = statement.whole.end;
    read_commands(source_, statement.value, grammar_, rule.successor);
  }

  const Source& source_;
  const OpenOptions& options_;
  Diagnostics& diagnostics_;
  CompiledRules compiled_;
  Grammar& grammar_ = compiled_.grammar;
  std::optional<double> turns_;  ///< In a full circle.
  std::map<Symbol, std::size_t> rule_of_;
};

}  // namespace

std::optional<CompiledRules> compile(const SourcePtr& source, const Entry& entry, const OpenOptions& options,
                                     Diagnostics& diagnostics) {
  return EntryCompiler(source, options, diagnostics).compile(entry);
}

}  // namespace meristem::fractint
