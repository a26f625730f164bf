#include "core/base/shared_library.h"

#include "core/base/system/libraries.h"

namespace meristem {

SharedLibrary::SharedLibrary(const char* name) : handle_(os::load_library(name)) {}

void* SharedLibrary::address_of(const char* name) const {
  return handle_ != nullptr ? os::find_function(handle_, name) : nullptr;
}

}  // namespace meristem
