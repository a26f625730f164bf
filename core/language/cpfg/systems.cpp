#include "core/language/cpfg/systems.h"

#include <fmt/format.h>

#include "core/base/limits.h"
#include "core/base/text.h"
#include "core/language/cpfg/blocks.h"
#include "core/language/cpfg/layout.h"
#include "core/language/cpfg/productions.h"
#include "core/turtle/turtle.h"

namespace meristem::cpfg {
namespace {

using Lines = std::span<const Line>;

class SystemReader {
 public:
  SystemReader(Grammar& grammar, const Expansion& text, const std::shared_ptr<const View>& view,
               const OpenOptions& options, Diagnostics& diagnostics)
      : grammar_(grammar),
        text_(text),
        options_(options),
        diagnostics_(diagnostics),
        out_(grammar.program),
        variables_(out_, text, view, diagnostics),
        productions_(grammar, out_, variables_, text, *view, diagnostics) {}

  /// From its `Lsystem:` line on.
  void read(Lines lines) {
    System& system = grammar_.systems.emplace_back();
    system.decomposition.max_depth = system.interpretation.max_depth = 1;
    filters_.emplace_back();
    section_ = &system.growth;
    seeded_ = false;
    variables_.globals.clear();
    const auto first_own = static_cast<Register>(grammar_.program.memory.size());
    // Globals and the number of steps are known to every formula, wherever they stand.
    for (const Line& line : lines) attempt(line, &SystemReader::declare);
    for (const auto& [name, variable] : variables_.globals) {
      outer_.try_emplace(name, variable);
      std::size_t elements = variable.first >= first_own ? 1 : 0;
      for (const std::size_t size : variable.sizes) elements *= size;
      for (Register i = 0; i < elements; ++i) system.globals.push_back(variable.first + i);
    }
    for (const Line& line : lines) attempt(line, &SystemReader::compile);
    if (std::none_of(lines.begin(), lines.end(), [](const Line& line) { return line.keyword == Keyword::axiom; })) {
      report(Severity::error, lines[0].whole, "this L-system has no axiom", "add a line such as: Axiom: F");
    }
    settle_weights(system);
  }

  void finish() {
    grammar_.random |= out_.draws() > 0;
    for (SymbolInfo& symbol : grammar_.symbols) {
      if (symbol.name == "$") symbol.part = Part::close_system;
      for (std::size_t i = 0; i < filters_.size(); ++i) {
        const bool listed = filters_[i].symbols.find(symbol.name) != std::string_view::npos;
        grammar_.systems[i].ignored.push_back(listed != filters_[i].considers ? 1 : 0);
      }
    }
  }

 private:
  struct Filter {
    std::string_view symbols;
    bool considers = false;
  };

  bool in_main() const { return grammar_.systems.size() == 1; }
  void report(Severity severity, Span span, std::string message, std::string hint = {}) {
    diagnostics_.add(text_.diagnostic(severity, span, std::move(message), std::move(hint)));
  }

  void attempt(const Line& line, void (SystemReader::*parse)(const Line&, Scanner&)) {
    options_.control.check();
    Scanner in = text_.scan(line.rest);
    try {
      (this->*parse)(line, in);
    } catch (const SyntaxFault& fault) {
      report(Severity::error, fault.span, fault.message, fault.hint);
    }
    variables_.locals.clear();
  }

  double number(Scanner& in, const char* what) {
    const double value = ExpressionParser(in, out_, variables_).constant(what);
    if (!in.at_end()) in.expected("the end of the line", "only a line that starts with a tab continues the one above");
    return value;
  }

  void declare(const Line& line, Scanner& in) {
    if (line.keyword == Keyword::define) read_declarations(in, out_, variables_, outer_);
    if (line.keyword >= Keyword::start && line.keyword <= Keyword::end)
      variables_.declare_assigned(line.rest, variables_.globals);
    if (line.keyword == Keyword::lsystem) {
      grammar_.systems.back().id = in.number().value_or(-static_cast<double>(grammar_.systems.size()));
      if (in_main()) variables_.steps = grammar_.end = options_.end.value_or(0);
    }
    if (line.keyword == Keyword::derivation_length && in_main()) {
      variables_.steps = grammar_.end =
          options_.end.value_or(std::max(0.0, std::floor(number(in, "the derivation length"))));
      grammar_.end_place = text_.place_of(line.rest);
      if (grammar_.end > limits::steps)
        throw SyntaxFault{line.rest, fmt::format("a model is limited to {} steps", with_thousands(limits::steps))};
    }
  }

  Code statements(Scanner& in) {
    const std::uint32_t begin = out_.here();
    BlockParser(in, out_, variables_, text_).block();
    if (!in.at_end()) in.expected("the end of the line");
    return out_.since(begin);
  }

  void compile(const Line& line, Scanner& in) {
    System& system = grammar_.systems.back();
    switch (line.keyword) {
      case Keyword::none:
        return production(line, in);
      case Keyword::seed:
        return seed(in);
      case Keyword::ignore:
      case Keyword::consider:
        filters_.back() = {in.rest(), line.keyword == Keyword::consider};
        return;
      case Keyword::ring:
        system.ring = true;
        return;
      case Keyword::start:
      case Keyword::start_each:
      case Keyword::end_each:
      case Keyword::end: {
        Code* blocks[] = {&system.start, &system.start_each, &system.end_each, &system.end};
        *blocks[static_cast<int>(line.keyword) - static_cast<int>(Keyword::start)] = statements(in);
        return;
      }
      case Keyword::axiom:
        if (!in_main()) return;  // A sub-L-system starts from the modules that are handed to it.
        grammar_.places[0] = text_.place_of(line.whole);
        grammar_.axiom.successor = productions_.word(in);
        if (!in.at_end()) in.expected("a module");
        return;
      case Keyword::decomposition:
      case Keyword::homomorphism:
        section_ = line.keyword == Keyword::decomposition ? &system.decomposition : &system.interpretation;
        return;
      case Keyword::maximum_depth:
        if (section_ == &system.growth)
          throw SyntaxFault{line.whole, "a maximum depth belongs under decomposition or homomorphism"};
        section_->max_depth = whole(number(in, "the maximum depth"), 1, 2 * limits::rule_depth);
        return;
      default:
        return;
    }
  }

  void seed(Scanner& in) {
    const double value = number(in, "the seed");
    if (section_ != &grammar_.systems.back().growth) return;
    seeded_ = true;
    if (in_main()) grammar_.seed = static_cast<std::uint64_t>(std::min(std::abs(value), 0x1p63));
  }

  void production(const Line& line, Scanner& in) {
    if (!line.arrow) {
      const bool short_arrow = in.rest().find("->") != std::string_view::npos;
      throw SyntaxFault{
          line.whole, "this line is neither a production nor a setting",
          short_arrow ? "cpfg's arrow is -->" : "only a line that starts with a tab continues the one above"};
    }
    bool has_statements = false;
    section_->rules.push_back(productions_.production(line.whole, *line.arrow, has_statements));
    (section_ == &grammar_.systems.back().interpretation ? grammar_.drawing_assigns : grammar_.sequential) |=
        has_statements;
  }

  /// With a `seed:` line all matching productions compete, and without one none do.
  void settle_weights(System& system) {
    std::map<Symbol, int> rivals;
    for (const Rule& rule : system.growth.rules) ++rivals[rule.predecessor[0].symbol];
    for (RuleSet* set : {&system.growth, &system.decomposition, &system.interpretation}) {
      const bool competes = seeded_ && set == &system.growth;
      for (Rule& rule : set->rules) {
        if (competes && !rule.weight && rivals[rule.predecessor[0].symbol] > 1)
          rule.weight = Formula{{}, Operand::constant(1)};
        if (!competes && rule.weight) {
          const Place& place = grammar_.places[rule.place];
          diagnostics_.warning(*text_.sources[place.file], place.span,
                               "this weight has no effect, and the first production that matches applies",
                               set == &system.growth ? "add a line 'seed: 1' before the axiom" : "");
          rule.weight.reset();
        }
        grammar_.random |= rule.weight.has_value();
      }
    }
  }

  Grammar& grammar_;
  const Expansion& text_;
  const OpenOptions& options_;
  Diagnostics& diagnostics_;
  Assembler out_;
  Variables variables_;
  ProductionReader productions_;
  Variables::Table outer_;  ///< The globals of the L-systems so far.
  std::vector<Filter> filters_;
  RuleSet* section_ = nullptr;
  bool seeded_ = false;
};

}  // namespace

Grammar read_systems(const Expansion& text, std::shared_ptr<const View> view, const OpenOptions& options,
                     Diagnostics& diagnostics) {
  Grammar grammar;
  grammar.sources = text.sources;
  grammar.systems.clear();
  grammar.single_precision = true;
  SystemReader reader(grammar, text, view, options, diagnostics);
  const std::vector<Line> lines = split_lines(text.text());
  for (auto begin = lines.begin(); begin != lines.end();) {
    auto end = std::find_if(begin + 1, lines.end(), [](const Line& line) {
      return line.keyword == Keyword::lsystem || line.keyword == Keyword::end_lsystem;
    });
    constexpr std::size_t most_systems = 100;
    if (begin->keyword != Keyword::lsystem) {
      diagnostics.add(text.diagnostic(grammar.systems.empty() ? Severity::error : Severity::warning, begin->whole,
                                      "this stands outside any L-system",
                                      "a cpfg model starts with 'Lsystem: 1' and ends with 'endlsystem'"));
    } else if (grammar.systems.size() == most_systems) {
      diagnostics.add(text.diagnostic(Severity::error, begin->whole,
                                      fmt::format("a model is limited to {} L-systems", most_systems)));
    } else {
      reader.read({begin, end});
    }
    begin = end != lines.end() && end->keyword == Keyword::end_lsystem ? end + 1 : end;
  }
  if (lines.empty())
    diagnostics.error(*text.sources[0], {}, "the file holds no L-system", "a cpfg model starts with 'Lsystem: 1'");
  reader.finish();
  grammar.seed = options.seed.value_or(grammar.seed);
  return grammar;
}

}  // namespace meristem::cpfg
