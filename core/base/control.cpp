#include "core/base/control.h"

#include "core/base/limits.h"

namespace meristem {

std::size_t usual_module_budget() { return limits::modules; }

}  // namespace meristem
