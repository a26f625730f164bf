#pragma once

#include "core/language/cpfg/variables.h"

namespace meristem::cpfg {

/// Reads productions and words into a grammar. Methods throw SyntaxFault.
class ProductionReader {
 public:
  ProductionReader(Grammar& grammar, Assembler& out, Variables& variables, const Expansion& text, const View& view,
                   Diagnostics& diagnostics)
      : grammar_(grammar), out_(out), variables_(variables), text_(text), view_(view), diagnostics_(diagnostics) {}

  /// `has_statements` is set if the production assigns to anything.
  Rule production(Span statement, std::size_t arrow, bool& has_statements);
  /// Up to a colon or the end.
  Successor word(Scanner& in);

 private:
  struct Formal {
    Symbol symbol;
    std::vector<std::string_view> parameters;
  };
  using Formals = std::vector<Formal>;

  Symbol module(Scanner& in, const std::function<void()>& parameter);
  Formals formals(Scanner& in);
  void left_side(Scanner& in, Rule& rule);
  void warn_of_unsupported(const std::string& spelling, const std::vector<Span>& spans);

  Grammar& grammar_;
  Assembler& out_;
  Variables& variables_;
  const Expansion& text_;
  const View& view_;
  Diagnostics& diagnostics_;
};

}  // namespace meristem::cpfg
