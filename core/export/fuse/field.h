#pragma once

#include <array>
#include <atomic>
#include <cstdint>
#include <vector>

#include "core/base/geometry.h"

namespace meristem::fusing {

using GridPoint = Eigen::Vector3i;

/// The distance to a body at the points of a grid, negative inside it. Lengths are in cells. Only blocks of points
/// near the body are stored, and the outermost points are always outside, so the body's skin is closed.
class Field {
 public:
  static constexpr int block_side = 16;
  static constexpr int steps_per_cell = 32;  ///< Of a stored distance.
  static constexpr float reach = 1.25F;      ///< No distance beyond this is needed to place the skin.
  static constexpr std::size_t most_blocks = 131'072;

  /// The points of a block, and the next along each axis.
  struct Window {
    static constexpr int side = block_side + 1;
    std::array<std::int8_t, std::size_t{side} * side * side> steps;

    static constexpr int index(int x, int y, int z) { return (z * side + y) * side + x; }
  };

  explicit Field(const GridPoint& points);
  Field(const Field&) = delete;
  Field& operator=(const Field&) = delete;
  ~Field();

  /// Adds the solid to which `distance` gives the distance from a Vec3f, or less. Threads may add at once, and the
  /// order makes no difference. Throws Error past most_blocks.
  template <typename Distance>
  void add(const Eigen::AlignedBox3f& bounds, const Distance& distance) {
    const GridPoint low = (bounds.min().array() - reach).max(1.0F).ceil().cast<int>();
    const GridPoint high = (bounds.max().array() + reach).min(points_.array().cast<float>() - 2).floor().cast<int>();
    if ((low.array() <= high.array()).all()) add_between(low, high, distance);
  }

  const GridPoint& blocks() const { return blocks_; }
  std::size_t index_of(const GridPoint& block) const {
    return (static_cast<std::size_t>(block.z()) * blocks_.y() + block.y()) * blocks_.x() + block.x();
  }
  /// Whether any point in the block's window is stored.
  bool is_near_body(const GridPoint& block) const;
  Window window(const GridPoint& block) const;

 private:
  using Block = std::array<std::atomic<std::int8_t>, std::size_t{block_side} * block_side * block_side>;

  template <typename Distance>
  void add_between(const GridPoint& low, const GridPoint& high, const Distance& distance) {
    const GridPoint span = high - low;
    if (distance(Vec3f((low + high).cast<float>() / 2)) > span.cast<float>().norm() / 2 + reach) return;
    if (int axis = 0; span.maxCoeff(&axis) > 3) {
      GridPoint first_high = high;
      GridPoint second_low = low;
      first_high[axis] = low[axis] + span[axis] / 2;
      second_low[axis] = first_high[axis] + 1;
      add_between(low, first_high, distance);
      return add_between(second_low, high, distance);
    }
    for (GridPoint point = low; point.z() <= high.z(); ++point.z()) {
      for (point.y() = low.y(); point.y() <= high.y(); ++point.y()) {
        for (point.x() = low.x(); point.x() <= high.x(); ++point.x()) {
          if (const float away = distance(Vec3f(point.cast<float>())); away < reach) lower(point, away);
        }
      }
    }
  }
  void lower(const GridPoint& point, float distance);
  /// Null if it is not stored.
  const Block* find(const GridPoint& block) const;

  GridPoint points_;
  GridPoint blocks_;
  std::vector<std::atomic<Block*>> table_;  ///< Owns the blocks.
  std::atomic<std::size_t> stored_ = 0;
};

/// From 0 to 7: the corners of a cell, with x in the lowest bit.
inline GridPoint cell_corner(int corner) { return {corner & 1, corner >> 1 & 1, corner >> 2}; }

/// Throws the Error for a body that is past a limit, such as "10 triangles".
[[noreturn]] void refuse_body(std::size_t limit, const char* what);

}  // namespace meristem::fusing
