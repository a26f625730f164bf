#pragma once

#include <cstddef>

namespace meristem::os {

inline constexpr std::size_t huge_page = std::size_t{2} << 20U;

/// Memory straight from the system, in huge pages where it gives them. `size` is a multiple of huge_page.
/// Throws std::bad_alloc.
void* map_block(std::size_t size);
void unmap_block(void* block, std::size_t size) noexcept;

/// Lets the system forget what whole pages hold. They can still be written.
void discard_pages(void* first, std::size_t size);

/// Asks malloc to keep freed blocks under a huge page, where it would otherwise map them afresh each time.
void keep_freed_heap();

}  // namespace meristem::os
