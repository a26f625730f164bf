#pragma once

#include <vector>

#include "core/engine/assembler.h"
#include "core/language/common/scanner.h"

namespace meristem {

class ExpressionParser;

/// What the names in an expression mean, and the points on which dialects differ. Methods throw SyntaxFault.
class Scope {
 public:
  virtual ~Scope() = default;

  /// The value of a name that the parser has just read. It may read more, such as an index.
  virtual Operand variable(std::string_view name, Span span, ExpressionParser& parser) = 0;
  virtual Operand call(std::string_view name, Span span, const std::vector<Operand>& arguments) = 0;
  virtual Operand divide(const Operand& a, const Operand& b, Span span) = 0;
  virtual Operand remainder(const Operand& a, const Operand& b, Span span) = 0;
  virtual Operand text(const std::string& quoted, Span span) = 0;
  /// True if `^` groups from the left and binds more loosely than a sign, and `||` yields the value that settles it.
  virtual bool is_like_cpfg() const = 0;
};

/// Compiles expressions as it reads them.
class ExpressionParser {
 public:
  ExpressionParser(Scanner& in, Assembler& out, Scope& scope) : in_(in), out_(out), scope_(scope) {}

  Operand expression();
  Formula formula();
  /// An expression whose value is known now and finite. `what` names it in a message.
  double constant(const std::string& what);

  Scanner& scanner() { return in_; }

 private:
  class Deeper;

  Operand binary(int level);
  Operand logical(bool is_or, const Operand& left, bool left_is_bare, int level);
  Operand unary();
  Operand power();
  Operand primary();
  /// Reads an operand that is never needed, and keeps none of its code.
  void skip(const std::function<void()>& read);

  Scanner& in_;
  Assembler& out_;
  Scope& scope_;
  int depth_ = 0;
};

}  // namespace meristem
