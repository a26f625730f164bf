#include "core/base/system/libraries.h"

#include <cstring>

#include <dlfcn.h>

namespace meristem::os {

void* load_library(const char* file) {
  if (void* library = dlopen(file, RTLD_LAZY | RTLD_LOCAL)) return library;
  const char* slash = std::strrchr(file, '/');
  return slash != nullptr ? dlopen(slash + 1, RTLD_LAZY | RTLD_LOCAL) : nullptr;
}

void* find_function(void* library, const char* name) { return dlsym(library, name); }

}  // namespace meristem::os
