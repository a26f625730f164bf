#pragma once

#include "core/base/spare_blocks.h"
#include "core/base/system/memory.h"

namespace meristem {

/// Makes the whole process keep freed memory for the next edit. That is a program's choice, never the library's.
inline void reuse_freed_memory() {
  keep_spare_blocks(usual_spare_bytes);
  os::keep_freed_heap();
}

}  // namespace meristem
