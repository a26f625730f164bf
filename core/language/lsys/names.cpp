#include "core/language/lsys/names.h"

#include <fmt/format.h>

#include "core/base/text.h"
#include "core/language/lsys/vocabulary.h"

namespace meristem::lsys {
namespace {

template <typename Map>
void add_keys(std::vector<std::string>& names, const Map& map) {
  constexpr std::size_t worth_searching = 1000;
  for (auto entry = map.begin(); entry != map.end() && names.size() < worth_searching; ++entry)
    names.push_back(entry->first);
}

}  // namespace

Operand Names::variable(std::string_view name, Span span, ExpressionParser& /*parser*/) {
  if (const auto found = parameters.find(name); found != parameters.end()) return Operand::of(found->second);
  if (const auto found = constants.find(name); found != constants.end()) {
    used_constants.insert(found->first);
    ++constant_uses;
    return Operand::constant(found->second);
  }
  if (name == "pi" || name == "π") return Operand::constant(std::numbers::pi);
  if (equal_ignoring_case(name, "true")) return Operand::constant(1);
  if (equal_ignoring_case(name, "false")) return Operand::constant(0);
  if (name == "step") return Operand::of(registers::step);
  if (name == "age") {
    reads_age = true;
    return Operand::of(registers::age);
  }
  std::vector<std::string> known{"step", "age"};
  add_keys(known, parameters);
  add_keys(known, constants);
  const auto close = closest_word(name, known);
  throw SyntaxFault{
      span, fmt::format("there is no parameter or constant called '{}'", name),
      close && (name.size() > 2 || equal_ignoring_case(*close, name))
          ? fmt::format("did you mean '{}'?", *close)
          : fmt::format("name it on the rule's left side, or define it on a line further up: {} = 1", name)};
}

Operand Names::call_own(const Function& function, const std::vector<Operand>& arguments) {
  if (function.curve) return out_.apply(function.curve, arguments);
  for (std::uint32_t i = 0; i < arguments.size(); ++i) out_.assign(function.first_parameter + i, arguments[i]);
  out_.call(function.body.code, function.random);
  call_cost += function.cost;
  call_depth = std::max(call_depth, function.depth);
  // The next call overwrites the function's own registers.
  const Register result = out_.allocate();
  out_.assign(result, function.body.result);
  return Operand::of(result);
}

Operand Names::call(std::string_view name, Span span, const std::vector<Operand>& arguments) {
  if (const auto found = functions.find(name); found != functions.end()) {
    const std::size_t arity = found->second.arity;
    if (arguments.size() == arity) return call_own(found->second, arguments);
    throw SyntaxFault{span,
                      fmt::format("{} takes {} value{}, not {}", name, arity, arity == 1 ? "" : "s", arguments.size())};
  }
  std::vector<std::string> known;
  for (const auto table : {common_functions(), own_functions()}) {
    if (const Builtin* function = find_builtin(table, name)) {
      if ((name != "min" && name != "max") || arguments.size() <= 2)
        return call_builtin(out_, *function, span, arguments);
      Operand result = arguments[0];
      for (std::size_t i = 1; i < arguments.size(); ++i)
        result = call_builtin(out_, *function, span, {result, arguments[i]});
      return result;
    }
    for (const Builtin& function : table) known.emplace_back(function.name);
  }
  add_keys(known, functions);
  const auto close = closest_word(name, known);
  throw SyntaxFault{span, fmt::format("there is no function called '{}'", name),
                    knows(name) ? fmt::format("to multiply, write {}*(...)", name)
                    : close     ? fmt::format("did you mean '{}'?", *close)
                                : fmt::format("define it on a line further up: function {}(x) = ...", name)};
}

Operand Names::divide(const Operand& a, const Operand& b, Span /*span*/) { return out_.combine(Opcode::divide, a, b); }

Operand Names::remainder(const Operand& a, const Operand& b, Span /*span*/) {
  const auto floored = [](const double* x, Random&) {
    const double rest = std::fmod(x[0], x[1]);
    return rest * x[1] < 0 ? rest + x[1] : rest;
  };
  return out_.apply(floored, std::array{a, b});
}

Operand Names::text(const std::string& /*quoted*/, Span span) {
  throw SyntaxFault{span, "a formula cannot hold quoted text"};
}

}  // namespace meristem::lsys
