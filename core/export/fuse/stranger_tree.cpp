#include "core/export/fuse/stranger_tree.h"

#include <algorithm>

namespace meristem::fusing {

StrangerTree::StrangerTree(std::span<const Vec3f> points, std::vector<std::uint32_t> members)
    : points_(points), members_(std::move(members)), groups_(points.size()) {
  constexpr std::uint32_t leaf_size = 32;
  nodes_.push_back({0, static_cast<std::uint32_t>(members_.size())});
  for (std::size_t index = 0; index < nodes_.size(); ++index) {
    Node& node = nodes_[index];
    const std::uint32_t begin = node.begin;
    const std::uint32_t end = node.end;
    for (std::uint32_t place = begin; place < end; ++place) node.bounds.extend(points_[members_[place]]);
    if (end - begin <= leaf_size) continue;
    int axis = 0;
    node.bounds.sizes().maxCoeff(&axis);
    const std::uint32_t middle = (begin + end) / 2;
    std::nth_element(members_.begin() + begin, members_.begin() + middle, members_.begin() + end,
                     [&](std::uint32_t a, std::uint32_t b) { return points_[a][axis] < points_[b][axis]; });
    node.children = static_cast<std::uint32_t>(nodes_.size());
    nodes_.push_back({begin, middle});
    nodes_.push_back({middle, end});
  }
}

void StrangerTree::group_by(const std::function<std::uint32_t(std::uint32_t)>& group_of) {
  for (const std::uint32_t member : members_) groups_[member] = group_of(member);
  for (std::size_t index = nodes_.size(); index-- > 0;) {
    Node& node = nodes_[index];
    node.group = groups_[members_[node.begin]];
    const auto is_own = [&](std::uint32_t member) { return groups_[member] == node.group; };
    const bool is_pure =
        node.children == 0 ? std::all_of(members_.begin() + node.begin, members_.begin() + node.end, is_own)
                           : nodes_[node.children].group == node.group && nodes_[node.children + 1].group == node.group;
    if (!is_pure) node.group = mixed;
  }
}

void StrangerTree::search(Pair& pair, std::uint32_t from, std::uint32_t index) const {
  const Node& node = nodes_[index];
  const auto away = [&](std::uint32_t other) { return nodes_[other].bounds.squaredExteriorDistance(points_[from]); };
  if (node.group == groups_[from] || away(index) >= pair.squared_distance) return;
  if (node.children != 0) {
    const std::uint32_t nearer = away(node.children + 1) < away(node.children) ? 1 : 0;
    search(pair, from, node.children + nearer);
    return search(pair, from, node.children + 1 - nearer);
  }
  for (std::uint32_t place = node.begin; place < node.end; ++place) {
    const std::uint32_t to = members_[place];
    const float squared = (points_[to] - points_[from]).squaredNorm();
    if (groups_[to] != groups_[from] && squared < pair.squared_distance) pair = {from, to, squared};
  }
}

}  // namespace meristem::fusing
