#include "core/base/big_vector.h"

#include <cstdint>
#include <new>

#include <sys/mman.h>

namespace meristem {
namespace {

constexpr std::size_t huge_page = std::size_t{2} << 20U;

constexpr std::size_t whole_huge_pages(std::size_t bytes) { return (bytes + huge_page - 1) / huge_page * huge_page; }

}  // namespace

void* allocate_block(std::size_t bytes) {
  if (bytes < huge_page) return ::operator new(bytes);
  // Huge pages need an aligned block: map one page too many, and give back both ends.
  const std::size_t size = whole_huge_pages(bytes);
  void* mapped = mmap(nullptr, size + huge_page, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (reinterpret_cast<std::intptr_t>(mapped) == -1) throw std::bad_alloc();
  const auto address = reinterpret_cast<std::uintptr_t>(mapped);
  const std::size_t lead = whole_huge_pages(address) - address;
  char* block = static_cast<char*>(mapped) + lead;
  if (lead > 0) munmap(mapped, lead);
  munmap(block + size, huge_page - lead);
  madvise(block, size, MADV_HUGEPAGE);
  return block;
}

void free_block(void* block, std::size_t bytes) noexcept {
  if (bytes < huge_page) {
    ::operator delete(block);
  } else {
    munmap(block, whole_huge_pages(bytes));
  }
}

}  // namespace meristem
