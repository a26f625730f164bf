#include "core/base/control.h"

#include "core/base/limits.h"

namespace meristem {

std::size_t usual_module_budget() { return limits::modules; }
std::size_t usual_organ_budget() { return limits::organs; }

}  // namespace meristem
