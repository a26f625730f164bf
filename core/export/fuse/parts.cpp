#include "core/export/fuse/parts.h"

#include <algorithm>
#include <map>
#include <numeric>

#include "core/export/fuse/stranger_tree.h"

namespace meristem::fusing {
namespace {

/// The connected surfaces of a skin, each known by one of its vertices.
class Parts {
 public:
  explicit Parts(const Skin& skin) : leaders_(skin.vertices.size()), volumes_(skin.vertices.size()) {
    std::iota(leaders_.begin(), leaders_.end(), 0U);
    for (const auto& [a, b, c] : skin.triangles) {
      join(a, b);
      join(a, c);
    }
    for (const auto& [a, b, c] : skin.triangles) {
      const std::uint32_t part = of(a);
      const auto from_leader = [&](std::uint32_t vertex) -> Vec3 {
        return (skin.vertices[vertex] - skin.vertices[part]).cast<double>();
      };
      volumes_[part] += from_leader(a).dot(from_leader(b).cross(from_leader(c))) / 6;
    }
  }

  std::uint32_t of(std::uint32_t vertex) {
    while (leaders_[vertex] != vertex) vertex = leaders_[vertex] = leaders_[leaders_[vertex]];
    return vertex;
  }

  /// False if the two are of one part already.
  bool join(std::uint32_t first, std::uint32_t second) {
    const auto [low, high] = std::minmax({of(first), of(second)});
    leaders_[high] = low;
    return low != high;
  }

  /// Of each part as the skin had it. That of a void is negative.
  const std::vector<double>& volumes() const { return volumes_; }
  std::uint32_t largest() const {
    return static_cast<std::uint32_t>(std::max_element(volumes_.begin(), volumes_.end()) - volumes_.begin());
  }

 private:
  std::vector<std::uint32_t> leaders_;
  std::vector<double> volumes_;
};

}  // namespace

Shape outer_surface(const Skin& skin) {
  Parts parts(skin);
  const std::uint32_t outer = parts.largest();
  Shape shape;
  std::vector<std::uint32_t> renumbered(skin.vertices.size());
  for (std::uint32_t vertex = 0; vertex < skin.vertices.size(); ++vertex) {
    renumbered[vertex] = static_cast<std::uint32_t>(shape.vertices.size());
    if (parts.of(vertex) == outer) shape.vertices.push_back({skin.vertices[vertex]});
  }
  for (const auto& [a, b, c] : skin.triangles) {
    if (parts.of(a) == outer) shape.triangles.push_back({renumbered[a], renumbered[b], renumbered[c]});
  }
  shape.compute_normals();
  return shape;
}

// In each round, every part but the main one reaches for its nearest neighbour. That at least halves their number.
std::vector<Strut> struts_for(const Skin& skin, const Control& control) {
  Parts parts(skin);
  const auto bodies = std::ranges::count_if(parts.volumes(), [](double volume) { return volume > 0; });
  if (bodies < 2) return {};
  std::vector<std::uint32_t> outer;
  for (std::uint32_t vertex = 0; vertex < skin.vertices.size(); ++vertex) {
    if (parts.volumes()[parts.of(vertex)] > 0) outer.push_back(vertex);
  }
  StrangerTree tree(skin.vertices, outer);
  const std::uint32_t largest = parts.largest();
  std::vector<Strut> struts;
  while (std::ssize(struts) + 1 < bodies) {
    tree.group_by([&parts](std::uint32_t vertex) { return parts.of(vertex); });
    std::map<std::uint32_t, StrangerTree::Pair> nearest;
    for (const std::uint32_t vertex : outer) {
      control.check();
      if (const std::uint32_t part = parts.of(vertex); part != parts.of(largest)) tree.shorten(nearest[part], vertex);
    }
    for (const auto& [part, pair] : nearest) {
      if (parts.join(pair.from, pair.to)) struts.emplace_back(skin.vertices[pair.from], skin.vertices[pair.to]);
    }
  }
  return struts;
}

}  // namespace meristem::fusing
