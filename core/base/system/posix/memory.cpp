#include "core/base/system/memory.h"

#include <cstdint>
#include <new>

#include <sys/mman.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace meristem::os {

void* map_block(std::size_t size) {
  // Huge pages need an aligned block: map one page too many, and give back both ends.
  void* mapped = mmap(nullptr, size + huge_page, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANON, -1, 0);
  if (reinterpret_cast<std::intptr_t>(mapped) == -1) throw std::bad_alloc();
  const std::size_t lead = (huge_page - reinterpret_cast<std::uintptr_t>(mapped) % huge_page) % huge_page;
  char* block = static_cast<char*>(mapped) + lead;
  if (lead > 0) munmap(mapped, lead);
  munmap(block + size, huge_page - lead);
#ifdef MADV_HUGEPAGE
  madvise(block, size, MADV_HUGEPAGE);
#endif
  return block;
}

void unmap_block(void* block, std::size_t size) noexcept { munmap(block, size); }

void discard_pages(void* first, std::size_t size) { madvise(first, size, MADV_DONTNEED); }

void keep_freed_heap() {
#ifdef __GLIBC__
  mallopt(M_MMAP_THRESHOLD, static_cast<int>(huge_page));
  mallopt(M_TRIM_THRESHOLD, 32 << 20);
#endif
}

}  // namespace meristem::os
