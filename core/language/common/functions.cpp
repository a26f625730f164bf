#include "core/language/common/functions.h"

#include <fmt/format.h>

#include "core/turtle/rotation.h"

namespace meristem {

std::span<const Builtin> common_functions() {
  using A = const double*;
  static constexpr Builtin table[] = {
      {"sin", "sin(degrees)", "The sine.", 1, [](A a, Random&) { return sine_cosine(a[0]).sine; }},
      {"cos", "cos(degrees)", "The cosine.", 1, [](A a, Random&) { return sine_cosine(a[0]).cosine; }},
      {"tan", "tan(degrees)", "The tangent.", 1, [](A a, Random&) { return std::tan(radians(a[0])); }},
      {"asin", "asin(x)", "The angle whose sine is x, in degrees.", 1,
       [](A a, Random&) { return degrees(std::asin(a[0])); }},
      {"acos", "acos(x)", "The angle whose cosine is x, in degrees.", 1,
       [](A a, Random&) { return degrees(std::acos(a[0])); }},
      {"atan", "atan(x)", "The angle whose tangent is x, in degrees.", 1,
       [](A a, Random&) { return degrees(std::atan(a[0])); }},
      {"exp", "exp(x)", "e to the power of x.", 1, [](A a, Random&) { return std::exp(a[0]); }},
      {"log", "log(x)", "The natural logarithm.", 1, [](A a, Random&) { return std::log(a[0]); }},
      {"sqrt", "sqrt(x)", "The square root.", 1, [](A a, Random&) { return std::sqrt(a[0]); }},
      {"floor", "floor(x)", "Rounds down.", 1, [](A a, Random&) { return std::floor(a[0]); }},
      {"ceil", "ceil(x)", "Rounds up.", 1, [](A a, Random&) { return std::ceil(a[0]); }},
      {"sign", "sign(x)", "-1, 0 or 1.", 1, [](A a, Random&) { return a[0] > 0   ? 1
                                                                      : a[0] < 0 ? -1
                                                                                 : a[0]; }},
  };
  return table;
}

const Builtin* find_builtin(std::span<const Builtin> table, std::string_view name) {
  for (const Builtin& function : table) {
    if (function.name == name) return &function;
  }
  return nullptr;
}

Operand call_builtin(Assembler& out, const Builtin& function, Span span, const std::vector<Operand>& arguments) {
  if (arguments.size() != function.arity) {
    throw SyntaxFault{span,
                      fmt::format("{} takes {} value{}, not {}", function.name, function.arity,
                                  function.arity == 1 ? "" : "s", arguments.size()),
                      fmt::format("write {}", function.usage)};
  }
  return out.apply(function.compute, arguments, function.random);
}

}  // namespace meristem
