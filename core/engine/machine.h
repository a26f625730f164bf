#pragma once

#include <bit>
#include <cmath>
#include <set>

#include "core/base/control.h"
#include "core/engine/query.h"

namespace meristem {

/// One of the opcodes from `add` to `not_equal`. A comparison with a number that is not finite is not finite either,
/// so that a condition cannot hide such a fault.
inline double calculate(Opcode opcode, double a, double b) {
  const auto truth = [a, b](bool holds) { return (holds ? 1 : 0) + (a * 0 + b * 0); };
  switch (opcode) {
    case Opcode::add:
      return a + b;
    case Opcode::subtract:
      return a - b;
    case Opcode::multiply:
      return a * b;
    case Opcode::divide:
      return a / b;
    case Opcode::power:
      return b == 2 ? a * a : std::pow(a, b);
    case Opcode::less:
      return truth(a < b);
    case Opcode::less_equal:
      return truth(a <= b);
    case Opcode::equal:
      return truth(a == b);
    default:
      return truth(a != b);
  }
}

/// Runs a Program. Each thread has its own.
class Machine {
 public:
  Machine(const Program& program, std::vector<double> start, const Control& control)
      : memory(std::move(start)), program_(&program), control_(&control) {}

  [[gnu::always_inline]] void run(Code code) {
    if (code.empty()) [[likely]]
      return;
    const Instruction& first = program_->instructions[code.begin];
    first.opcode == Opcode::ask&& code.begin + 1 == code.end ? ask(first) : execute(code);  // Many formulas only ask.
  }
  double value(const Operand& operand) const { return memory[operand.source] * operand.scale + operand.offset; }
  double evaluate(const Formula& formula) {
    run(formula.code);
    return value(formula.result);
  }

  std::vector<double> memory;
  Random random;
  Asker asker;
  std::set<std::uint32_t> noticed;  ///< Indices into Program::notices.

 private:
  void execute(Code code);
  [[gnu::always_inline]] void ask(const Instruction& instruction) {
    double* const result = memory.data() + instruction.target;
    const double* const known = asker.answers->known(instruction.a, asker.plant, asker.module);
    const double answer =
        known != nullptr ? *known : asker.answers->answer(instruction.a, memory[instruction.b], *this);
    result[0] = answer;
    result[1] = 1;
    if (std::isnan(answer) && std::bit_cast<std::uint64_t>(answer) == nothing_found) result[0] = result[1] = 0;
  }

  const Program* program_;
  const Control* control_;
  std::size_t loop_turns_ = 0;
};

}  // namespace meristem
