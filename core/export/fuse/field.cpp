#include "core/export/fuse/field.h"

#include <memory>

#include <fmt/format.h>

#include "core/base/diagnostic.h"
#include "core/base/text.h"

namespace meristem::fusing {
namespace {

constexpr std::int8_t far_outside = 127;

int place_in_block(int x, int y, int z) {
  constexpr int side = Field::block_side;
  return (z % side * side + y % side) * side + x % side;
}

}  // namespace

Field::Field(const GridPoint& points)
    : points_(points), blocks_(points.array() / block_side + 1), table_(blocks_.cast<std::size_t>().prod()) {}

Field::~Field() {
  for (const std::atomic<Block*>& block : table_) delete block.load();
}

void Field::lower(const GridPoint& point, float distance) {
  std::atomic<Block*>& slot = table_[index_of(point / block_side)];
  Block* block = slot.load();
  if (block == nullptr) {
    auto fresh = std::make_unique<Block>();
    for (std::atomic<std::int8_t>& steps : *fresh) steps.store(far_outside, std::memory_order_relaxed);
    if (slot.compare_exchange_strong(block, fresh.get())) {
      block = fresh.release();
      if (++stored_ > most_blocks) refuse_body(most_blocks * block->size(), "cells");
    }
  }
  const auto steps = static_cast<std::int8_t>(std::floor(std::max(distance, -3.0F) * steps_per_cell));
  std::atomic<std::int8_t>& stored = (*block)[place_in_block(point.x(), point.y(), point.z())];
  std::int8_t old = stored.load(std::memory_order_relaxed);
  while (steps < old && !stored.compare_exchange_weak(old, steps, std::memory_order_relaxed)) {
  }
}

const Field::Block* Field::find(const GridPoint& block) const {
  return (block.array() < blocks_.array()).all() ? table_[index_of(block)].load() : nullptr;
}

bool Field::is_near_body(const GridPoint& block) const {
  for (int corner = 0; corner < 8; ++corner) {
    if (find(block + cell_corner(corner)) != nullptr) return true;
  }
  return false;
}

Field::Window Field::window(const GridPoint& block) const {
  std::array<const Block*, 8> around{};
  for (int corner = 0; corner < 8; ++corner) around[corner] = find(block + cell_corner(corner));
  Window seen{};
  for (int z = 0; z < Window::side; ++z) {
    for (int y = 0; y < Window::side; ++y) {
      for (int x = 0; x < Window::side; ++x) {
        const Block* from = around[x / block_side + y / block_side * 2 + z / block_side * 4];
        seen.steps[Window::index(x, y, z)] =
            from == nullptr ? far_outside : (*from)[place_in_block(x, y, z)].load(std::memory_order_relaxed);
      }
    }
  }
  return seen;
}

void refuse_body(std::size_t limit, const char* what) {
  throw Error({}, fmt::format("the fused body would pass the limit of {} {}", with_thousands(limit), what),
              "choose a greater thickness, or a lower detail");
}

}  // namespace meristem::fusing
