#include "core/turtle/drawing.h"

#include <algorithm>

namespace meristem {

bool Drawing::uses(Op op) const {
  return std::any_of(tables.begin(), tables.end(), [op](const std::vector<Action>& table) {
    return std::any_of(table.begin(), table.end(), [op](const Action& action) { return action.op == op; });
  });
}

Action make_action(Op op, std::size_t arity, std::initializer_list<double> defaults, std::uint32_t option, int sign) {
  Action action{op, static_cast<std::uint8_t>(defaults.size()),
                static_cast<std::uint8_t>(std::min(arity, defaults.size())), static_cast<std::int8_t>(sign), option};
  std::copy(defaults.begin(), defaults.end(), action.defaults.begin());
  return action;
}

}  // namespace meristem
