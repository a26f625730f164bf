#include "core/base/system/memory.h"

#include <new>

#include "core/base/system/windows/win32.h"

namespace meristem::os {

// Huge pages take a privilege that users do not have.
void* map_block(std::size_t size) {
  void* block = VirtualAlloc(nullptr, size, MEM_RESERVE | MEM_COMMIT, PAGE_READWRITE);
  if (block == nullptr) throw std::bad_alloc();
  return block;
}

void unmap_block(void* block, std::size_t /*size*/) noexcept { VirtualFree(block, 0, MEM_RELEASE); }

void discard_pages(void* first, std::size_t size) { VirtualAlloc(first, size, MEM_RESET, PAGE_READWRITE); }

// Its heap has no such setting.
void keep_freed_heap() {}

}  // namespace meristem::os
