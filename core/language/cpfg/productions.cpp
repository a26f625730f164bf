#include "core/language/cpfg/productions.h"

#include <fmt/format.h>

#include "core/base/limits.h"
#include "core/language/cpfg/blocks.h"

namespace meristem::cpfg {

Symbol ProductionReader::module(Scanner& in, const std::function<void()>& parameter) {
  const std::size_t begin = in.mark();
  const char name = in.peek();
  if (static_cast<unsigned char>(name) > '~' || std::string_view("<>:*()").find(name) != std::string_view::npos) {
    in.expected("a module", "in cpfg a module is one ASCII character other than < > : * ( )");
  }
  in.take(1);
  std::size_t arity = 0;
  if (in.accept("(")) {
    for (; !in.accept(")"); ++arity) {
      if (arity > 0 && !in.accept(",")) in.expected("',' or ')'");
      if (arity == limits::parameters)
        throw SyntaxFault{in.since(begin), fmt::format("a module is limited to {} parameters", limits::parameters)};
      parameter();
    }
  }
  const Symbol symbol =
      *grammar_.symbol(std::string(1, name), arity);  // There are too few characters to fill the table.
  Part& part = grammar_.symbols[symbol].part;
  if (name == '[' || name == ']') part = name == '[' ? Part::open_branch : Part::close_branch;
  if (name == '%' && arity == 0) part = Part::cut;
  if (name == '?' && arity > 0) part = Part::open_system;
  return symbol;
}

ProductionReader::Formals ProductionReader::formals(Scanner& in) {
  Formals modules;
  if (in.accept("*")) return modules;
  while (!in.at_end() && std::string_view("<>:").find(in.peek()) == std::string_view::npos) {
    std::vector<std::string_view> names;
    const Symbol symbol = module(in, [&] {
      if (names.emplace_back(in.name()).empty())
        in.expected("the name of a parameter", "test its value in a condition, as in A(x) : x == 0 --> ...");
    });
    modules.push_back({symbol, std::move(names)});
  }
  return modules;
}

void ProductionReader::left_side(Scanner& in, Rule& rule) {
  const std::size_t begin = in.mark();
  Formals left;
  Formals right;
  Formals predecessor = formals(in);
  if (in.accept("<")) left = std::exchange(predecessor, formals(in));
  if (in.accept(">")) right = formals(in);
  if (predecessor.empty()) throw SyntaxFault{in.since(begin), "this production has no module to replace"};

  Register next = registers::first_parameter;
  const auto bind = [&](const Formal& formal) {
    const Pattern pattern{formal.symbol, next};
    if (next + formal.parameters.size() > registers::first_parameter + registers::parameter_count) {
      throw SyntaxFault{in.since(begin), fmt::format("the left side of a production is limited to {} parameters",
                                                     registers::parameter_count)};
    }
    for (const std::string_view name : formal.parameters)
      variables_.locals.try_emplace(std::string(name), Variables::Variable{next++});
    return pattern;
  };
  for (const Formal& formal : predecessor) rule.predecessor.push_back(bind(formal));
  for (const Formal& formal : left) rule.left.push_back(bind(formal));
  std::reverse(rule.left.begin(), rule.left.end());
  for (const Formal& formal : right) {
    const SymbolInfo& info = grammar_.symbols[formal.symbol];
    rule.right.push_back(info.name == "=" && info.arity == 0 ? Pattern{.skips_rest = true} : bind(formal));
  }
}

Rule ProductionReader::production(Span statement, std::size_t arrow, bool& has_statements) {
  Rule rule{.place = grammar_.add_place(text_.place_of(statement))};
  Scanner in = text_.scan(Span::of(statement.begin, arrow));
  left_side(in, rule);
  std::uint32_t code = out_.here();
  if (in.accept(":")) {
    const bool assigns = in.rest().find('{') != std::string_view::npos;
    has_statements |= assigns;
    // Statements may assign to parameters, which the next production must still find as they were.
    for (auto& [name, variable] : variables_.locals) {
      if (assigns) out_.assign(out_.allocate(), Operand::of(variable.first));
      if (assigns) variable.first = out_.program().instructions.back().target;
    }
    variables_.declare_assigned(Span::of(in.mark(), arrow), variables_.locals);
    BlockParser blocks(in, out_, variables_, text_);
    if (in.looks_at("{")) blocks.block();
    const bool always = in.accept("*") || in.at_end() || in.looks_at("{");
    rule.condition =
        out_.condition(code, always ? Operand::constant(1) : ExpressionParser(in, out_, variables_).expression());
    code = out_.here();
    if (in.looks_at("{")) blocks.block();
  }
  if (!in.at_end()) in.expected("the arrow");

  in = text_.scan(Span::of(arrow + 3, statement.end));
  in.accept("*");
  rule.successor = word(in);
  rule.successor.code.begin = code;
  if (in.accept(":")) rule.weight = ExpressionParser(in, out_, variables_).formula();
  if (!in.at_end()) in.expected("the end of the production");
  return rule;
}

Successor ProductionReader::word(Scanner& in) {
  Successor successor;
  const std::uint32_t code = out_.here();
  ExpressionParser formulas(in, out_, variables_);
  std::string spelling;
  std::vector<Span> spans;
  while (!in.at_end() && in.peek() != ':') {
    const std::size_t begin = in.mark();
    spelling += in.peek();
    successor.symbols.push_back(module(in, [&] { successor.values.push_back(formulas.expression()); }));
    spans.push_back(in.since(begin));
  }
  successor.code = out_.since(code);
  warn_of_unsupported(spelling, spans);
  return successor;
}

void ProductionReader::warn_of_unsupported(const std::string& spelling, const std::vector<Span>& spans) {
  for (std::size_t i = 0; i + 1 < spelling.size(); ++i) {
    const std::string_view pair = std::string_view(spelling).substr(i, 2);
    std::string message;
    if (pair == "@S") message = "@S is not run: a model cannot start a command";
    if (pair == "?E") message = "?E gets no answer: external environment programs are not supported";
    if (pair == "@L") message = "text labels are not supported, so this one is not drawn";
    if (pair[0] == '~' && !view_.surfaces.contains(pair[1]))
      message = fmt::format("the view file names no surface '{}', so it is not drawn", pair[1]);
    if (!message.empty())
      diagnostics_.add(text_.diagnostic(Severity::warning, {spans[i].begin, spans[i + 1].end}, std::move(message)));
  }
}

}  // namespace meristem::cpfg
