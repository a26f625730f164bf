#pragma once

#include "core/language/cpfg/variables.h"

namespace meristem::cpfg {

/// Compiles statements in braces: assignments, `if`, `while` and `do`. Throws SyntaxFault.
class BlockParser {
 public:
  BlockParser(Scanner& in, Assembler& out, Variables& variables, const Expansion& text)
      : in_(in), out_(out), variables_(variables), text_(text), formulas_(in, out, variables) {}

  void block();

 private:
  void statement();
  void choice();
  void assignment();
  Operand test();

  Scanner& in_;
  Assembler& out_;
  Variables& variables_;
  const Expansion& text_;
  ExpressionParser formulas_;
  int depth_ = 0;
};

/// Reads the braces after `Define:` into the globals. An `external` name is bound to the one in `outer`.
void read_declarations(Scanner& in, Assembler& out, Variables& variables, const Variables::Table& outer);

}  // namespace meristem::cpfg
