#include "core/base/system/libraries.h"

#include <filesystem>

#include "core/base/system/windows/win32.h"

namespace meristem::os {

void* load_library(const char* file) {
  std::filesystem::path path = widen(file);
  // The copy that was installed beside the program comes first.
  if (HMODULE library = LoadLibraryExW(path.filename().c_str(), nullptr, LOAD_LIBRARY_SEARCH_DEFAULT_DIRS)) {
    return library;
  }
  if (!path.is_absolute()) return nullptr;
  return LoadLibraryExW(path.make_preferred().c_str(), nullptr,
                        LOAD_LIBRARY_SEARCH_DEFAULT_DIRS | LOAD_LIBRARY_SEARCH_DLL_LOAD_DIR);
}

void* find_function(void* library, const char* name) {
  return reinterpret_cast<void*>(GetProcAddress(static_cast<HMODULE>(library), name));
}

}  // namespace meristem::os
