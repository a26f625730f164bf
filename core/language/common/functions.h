#pragma once

#include <span>
#include <string_view>

#include "core/engine/assembler.h"
#include "core/language/common/scanner.h"

namespace meristem {

/// A function that formulas can call.
struct Builtin {
  std::string_view name;
  std::string_view usage;
  std::string_view help;
  std::size_t arity;
  double (*compute)(const double* arguments, Random& random);
  bool random = false;
};

/// Trigonometry in degrees, and the other functions that every dialect has.
std::span<const Builtin> common_functions();

const Builtin* find_builtin(std::span<const Builtin> table, std::string_view name);

/// Compiles a call. Throws SyntaxFault for a wrong number of arguments.
Operand call_builtin(Assembler& out, const Builtin& function, Span span, const std::vector<Operand>& arguments);

}  // namespace meristem
