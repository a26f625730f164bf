#pragma once

namespace meristem::os {

/// Loads a library for good, or gives null. `file` may have a folder; the system's own places are tried as well, but
/// never the current folder.
void* load_library(const char* file);
/// Null if it is missing.
void* find_function(void* library, const char* name);

}  // namespace meristem::os
