#pragma once

#include <cstddef>

namespace meristem {

/// Gives the system back the memory of a block that is read from its start, as the reader advances `from` one offset
/// `to` another. What lies before `to` is lost; the block itself stays allocated.
void release_pages(void* block, std::size_t from, std::size_t to);

}  // namespace meristem
