#pragma once

#include <cstddef>
#include <type_traits>
#include <utility>
#include <vector>

namespace meristem {

/// Memory for one large table. Big blocks ask for huge pages, which are several times quicker to touch first.
void* allocate_block(std::size_t bytes);
void free_block(void* block, std::size_t bytes) noexcept;

template <typename T>
struct BigAllocator {
  using value_type = T;

  BigAllocator() = default;
  template <typename U>
  explicit BigAllocator(const BigAllocator<U>& /*other*/) {}

  T* allocate(std::size_t count) { return static_cast<T*>(allocate_block(count * sizeof(T))); }
  void deallocate(T* block, std::size_t count) noexcept { free_block(block, count * sizeof(T)); }
  template <typename U>
  void construct(U* /*place*/) {
    static_assert(std::is_trivially_destructible_v<U>, "a BigVector holds plain data");
  }
  template <typename U, typename First, typename... Rest>
  void construct(U* place, First&& first, Rest&&... rest) {
    ::new (static_cast<void*>(place)) U(std::forward<First>(first), std::forward<Rest>(rest)...);
  }
  bool operator==(const BigAllocator& /*other*/) const { return true; }
};

/// A vector for millions of plain elements. `resize(n)` leaves the new ones unset, so that threads can fill them.
template <typename T>
using BigVector = std::vector<T, BigAllocator<T>>;

}  // namespace meristem
