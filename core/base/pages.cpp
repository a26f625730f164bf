#include "core/base/pages.h"

#include <algorithm>
#include <cstdint>

#include "core/base/system/memory.h"

namespace meristem {

void release_pages(void* block, std::size_t from, std::size_t to) {
  constexpr std::uintptr_t stride = std::uintptr_t{1} << 19U;  // Many pages, so that the system is seldom asked.
  const auto start = reinterpret_cast<std::uintptr_t>(block);
  const std::uintptr_t first = std::max(start + stride - 1, start + from) / stride * stride;
  const std::uintptr_t last = (start + to) / stride * stride;
  if (first < last) os::discard_pages(static_cast<char*>(block) + (first - start), last - first);
}

}  // namespace meristem
