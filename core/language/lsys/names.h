#pragma once

#include <map>
#include <set>

#include "core/language/common/expression.h"

namespace meristem::lsys {

/// The constants, functions and parameters that formulas can use.
class Names final : public Scope {
 public:
  struct Function {
    std::size_t arity = 1;
    Native curve;  ///< If it is a curve, and then nothing below is used.
    Register first_parameter = 0;
    Formula body;
    bool random = false;
    std::size_t cost = 0;  ///< Instructions in one call.
    int depth = 1;         ///< Of the calls that it makes.
  };

  explicit Names(Assembler& out) : out_(out) {}

  Operand variable(std::string_view name, Span span, ExpressionParser& parser) override;
  Operand call(std::string_view name, Span span, const std::vector<Operand>& arguments) override;
  Operand divide(const Operand& a, const Operand& b, Span span) override;
  Operand remainder(const Operand& a, const Operand& b, Span span) override;
  Operand text(const std::string& quoted, Span span) override;
  bool is_like_cpfg() const override { return false; }

  bool knows(std::string_view name) const { return parameters.contains(name) || constants.contains(name); }

  std::map<std::string, double, std::less<>> constants;
  std::map<std::string, Function, std::less<>> functions;
  std::map<std::string, Register, std::less<>> parameters;  ///< Of the rule or function that is being read.
  std::set<std::string, std::less<>> used_constants;
  std::size_t constant_uses = 0;
  bool reads_age = false;
  /// The cost and the depth of the calls that have been compiled since they were last set to zero.
  std::size_t call_cost = 0;
  int call_depth = 0;

 private:
  Operand call_own(const Function& function, const std::vector<Operand>& arguments);

  Assembler& out_;
};

}  // namespace meristem::lsys
