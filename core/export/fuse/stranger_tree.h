#pragma once

#include <cmath>
#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "core/base/geometry.h"

namespace meristem::fusing {

/// Finds the nearest point of another group. Unlike a plain k-d tree, it passes over the asker's own group in bulk.
class StrangerTree {
 public:
  struct Pair {
    std::uint32_t from = 0, to = 0;
    float squared_distance = HUGE_VALF;
  };

  /// Holds those of the `points` that `members` name, of which there is at least one. The points must outlive it.
  StrangerTree(std::span<const Vec3f> points, std::vector<std::uint32_t> members);

  void group_by(const std::function<std::uint32_t(std::uint32_t)>& group_of);
  /// Replaces `pair` if the member `from` has a stranger that is nearer.
  void shorten(Pair& pair, std::uint32_t from) const { search(pair, from, 0); }

 private:
  static constexpr std::uint32_t mixed = ~0U;

  struct Node {
    std::uint32_t begin = 0, end = 0;  ///< In members_.
    std::uint32_t children = 0;        ///< The first of two; zero for a leaf.
    std::uint32_t group = mixed;
    Eigen::AlignedBox3f bounds;
  };

  void search(Pair& pair, std::uint32_t from, std::uint32_t index) const;

  std::span<const Vec3f> points_;
  std::vector<std::uint32_t> members_;
  std::vector<std::uint32_t> groups_;  ///< By point.
  std::vector<Node> nodes_;            ///< Parents first.
};

}  // namespace meristem::fusing
