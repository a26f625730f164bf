#include "core/base/big_vector.h"

#include <algorithm>
#include <bit>
#include <mutex>
#include <new>

#include "core/base/spare_blocks.h"
#include "core/base/system/memory.h"

namespace meristem {
namespace {

using os::huge_page;

/// Sizes come in four steps to each doubling, so that a freed block suits the next request of about its size.
std::size_t block_size(std::size_t bytes) {
  const std::size_t step = std::max(huge_page, std::bit_floor(bytes) / 4);
  return (bytes + step - 1) / step * step;
}

/// Freed blocks, the oldest first. As with malloc's own lists, no result depends on them.
class SpareBlocks {
 public:
  /// Never destroyed, since other threads may free blocks while the program exits.
  static SpareBlocks& shared() {
    static auto* const spares = new SpareBlocks;
    return *spares;
  }

  void* take(std::size_t size) {
    const std::scoped_lock lock(mutex_);
    const auto found =
        std::find_if(blocks_.rbegin(), blocks_.rend(), [size](const auto& block) { return block.second == size; });
    if (found == blocks_.rend()) return nullptr;
    void* block = found->first;
    blocks_.erase(found.base() - 1);
    bytes_ -= size;
    return block;
  }

  void give(void* block, std::size_t size) {
    const std::scoped_lock lock(mutex_);
    if (size > room_ / 2) {
      os::unmap_block(block, size);
      return;
    }
    make_room(size);
    blocks_.emplace_back(block, size);
    bytes_ += size;
  }

  void set_room(std::size_t bytes) {
    const std::scoped_lock lock(mutex_);
    room_ = bytes;
    blocks_.reserve(bytes / huge_page);  // So that giving a block back cannot fail.
    make_room(0);
  }

 private:
  void make_room(std::size_t size) {
    for (; bytes_ + size > room_; blocks_.erase(blocks_.begin())) {
      os::unmap_block(blocks_.front().first, blocks_.front().second);
      bytes_ -= blocks_.front().second;
    }
  }

  std::mutex mutex_;
  std::vector<std::pair<void*, std::size_t>> blocks_;
  std::size_t bytes_ = 0;
  std::size_t room_ = 0;
};

}  // namespace

void keep_spare_blocks(std::size_t bytes) { SpareBlocks::shared().set_room(bytes); }

void* allocate_block(std::size_t bytes) {
  if (bytes < huge_page) return ::operator new(bytes);
  const std::size_t size = block_size(bytes);
  if (void* spare = SpareBlocks::shared().take(size)) return spare;
  return os::map_block(size);
}

void free_block(void* block, std::size_t bytes) noexcept {
  if (bytes < huge_page) {
    ::operator delete(block);
  } else {
    SpareBlocks::shared().give(block, block_size(bytes));
  }
}

}  // namespace meristem
