#pragma once

#include <cstddef>

namespace meristem {

/// Lets the allocator of BigVector keep up to `bytes` of freed blocks, to use again. The system clears every page that
/// it hands out, which is a third of the cost of growing a large plant; a program that does so at every keystroke
/// calls this once. With 0, the default, blocks go back at once.
void keep_spare_blocks(std::size_t bytes);

/// What the studio keeps.
inline constexpr std::size_t usual_spare_bytes = std::size_t{400} << 20U;

}  // namespace meristem
