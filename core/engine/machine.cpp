#include "core/engine/machine.h"

#include "core/base/limits.h"

namespace meristem {

void Machine::execute(Code code) {
  double* const m = memory.data();
  const Instruction* const instructions = program_->instructions.data();
  for (std::uint32_t next = code.begin; next < code.end;) {
    const Instruction& instruction = instructions[next++];
    const Opcode opcode = instruction.opcode;
    const std::uint32_t target = instruction.target;
    const std::uint32_t a = instruction.a;
    const std::uint32_t b = instruction.b;
    switch (opcode) {
      case Opcode::add:
        m[target] = m[a] + m[b];
        break;
      case Opcode::multiply:
        m[target] = m[a] * m[b];
        break;
      case Opcode::divide:
        m[target] = m[a] / m[b];
        break;
      case Opcode::affine:
        m[target] = m[a] * m[b] + m[b + 1];
        break;
      case Opcode::native:
        m[target] = program_->natives[a](m + b, random);
        break;
      case Opcode::load:
        m[target] = m[a + static_cast<std::size_t>(m[b])];
        break;
      case Opcode::store:
        m[a + static_cast<std::size_t>(m[b])] = m[target];
        break;
      case Opcode::jump:
        next = target;
        break;
      case Opcode::jump_if:
        if (m[a] != 0) next = target;
        break;
      case Opcode::jump_unless:
        if (m[a] == 0) next = target;
        break;
      case Opcode::loop:
        if (++loop_turns_ > limits::loop_turns) throw Error(program_->notices[a]);
        control_->check();
        next = target;
        break;
      case Opcode::call:
        control_->check();
        execute({a, b});  // As deep as functions nest in the text, which is limited.
        break;
      case Opcode::notice:
        if (m[a] != 0) noticed.insert(target);
        break;
      case Opcode::ask:
        ask(instruction);
        break;
      default:
        m[target] = calculate(opcode, m[a], m[b]);
    }
  }
}

}  // namespace meristem
