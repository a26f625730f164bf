#include "core/plant/polygon.h"

#include <algorithm>
#include <cmath>

namespace meristem {
namespace {

struct Corner {
  double x, y;
  std::uint32_t index;  ///< In the outline.
  std::uint32_t previous = 0, next = 0;
  bool clipped = false;
};

/// Twice the signed area of a triangle.
double turn(const Corner& a, const Corner& b, const Corner& c) {
  return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

/// The outline in its own plane, anticlockwise, scaled to about 1 across and without repeated points.
std::vector<Corner> flatten(std::span<const Vec3f> outline) {
  const auto point = [&](std::size_t i) -> Vec3 { return (outline[i] - outline[0]).cast<double>(); };
  Vec3 normal(0, 0, 0);
  Vec3 widest(0, 0, 0);
  double reach = 0;
  for (std::size_t i = 1; i < outline.size(); ++i) {
    const Vec3 part = point(i - 1).cross(point(i));
    normal += part;
    if (part.squaredNorm() > widest.squaredNorm()) widest = part;
    reach = std::max(reach, point(i).norm());
  }
  if (!(widest.norm() > 1e-9 * reach * reach) || !std::isfinite(reach)) return {};
  if (normal.norm() < 1e-6 * widest.norm()) normal = widest;  // The lobes of a figure of eight cancel out.
  const Vec3 across = normal.normalized().unitOrthogonal() / reach;
  const Vec3 along = normal.normalized().cross(across);
  std::vector<Corner> corners;
  const auto same = [](const Corner& a, const Corner& b) { return std::abs(a.x - b.x) + std::abs(a.y - b.y) < 1e-7; };
  for (std::uint32_t i = 0; i < outline.size(); ++i) {
    const Corner corner{point(i).dot(across), point(i).dot(along), i};
    if (corners.empty() || !same(corner, corners.back())) corners.push_back(corner);
  }
  while (corners.size() > 1 && same(corners.front(), corners.back())) corners.pop_back();
  return corners;
}

/// Cuts off, one by one, convex corners whose triangle holds no other corner.
class EarClipper {
 public:
  explicit EarClipper(std::vector<Corner> corners) : corners_(std::move(corners)) {
    const auto count = static_cast<std::uint32_t>(corners_.size());
    for (std::uint32_t i = 0; i < count; ++i) {
      corners_[i].previous = (i + count - 1) % count;
      corners_[i].next = (i + 1) % count;
    }
    for (std::uint32_t i = 0; i < count; ++i) {
      if (turn_at(i) <= straight) reflex_.push_back(i);
    }
    std::sort(reflex_.begin(), reflex_.end(), [&](auto a, auto b) { return corners_[a].x < corners_[b].x; });
  }

  std::vector<Triangle> run() {
    std::vector<Triangle> triangles;
    std::uint32_t at = 0;
    std::size_t misses = 0;
    // An outline that crosses itself runs out of ears. The effort is bounded, so that it cannot take cubic time.
    effort_ = std::min<std::size_t>(2000 * corners_.size(), 20'000'000);
    std::size_t next_sweep = corners_.size() * 7 / 8;
    for (std::size_t left = corners_.size(); left >= 3;) {
      Corner& corner = corners_[at];
      const double bend = turn_at(at);
      const bool stuck = misses > left || effort_ == 0;
      if (stuck || std::abs(bend) <= straight || (bend > 0 && is_ear(at))) {
        if (std::abs(bend) > straight) {
          triangles.push_back({corners_[corner.previous].index, corner.index, corners_[corner.next].index});
        }
        corners_[corner.previous].next = corner.next;
        corners_[corner.next].previous = corner.previous;
        corner.clipped = true;
        --left;
        misses = 0;
        if (left == next_sweep) {
          std::erase_if(reflex_, [this](std::uint32_t i) { return corners_[i].clipped || turn_at(i) > straight; });
          next_sweep = left * 7 / 8;
        }
        at = corners_[corner.next].next;  // Skipping one keeps the triangles small.
      } else {
        ++misses;
        effort_ -= effort_ > 0 ? 1 : 0;
        at = corner.next;
      }
    }
    return triangles;
  }

 private:
  static constexpr double straight = 1e-14;

  double turn_at(std::uint32_t i) const {
    return turn(corners_[corners_[i].previous], corners_[i], corners_[corners_[i].next]);
  }

  bool is_ear(std::uint32_t i) {
    const Corner& b = corners_[i];
    const Corner& a = corners_[b.previous];
    const Corner& c = corners_[b.next];
    const auto [low, high] = std::minmax({a.x, b.x, c.x});
    const double margin = 1e-9;
    auto other = std::lower_bound(reflex_.begin(), reflex_.end(), low - margin,
                                  [&](std::uint32_t j, double x) { return corners_[j].x < x; });
    for (; other != reflex_.end() && corners_[*other].x <= high + margin; ++other) {
      if (effort_ == 0) break;
      --effort_;
      const Corner& p = corners_[*other];
      const auto is_at = [&p](const Corner& q) { return std::abs(p.x - q.x) + std::abs(p.y - q.y) < 1e-7; };
      if (p.clipped || is_at(a) || is_at(b) || is_at(c)) continue;
      if (turn(a, b, p) >= -straight && turn(b, c, p) >= -straight && turn(c, a, p) >= -straight) return false;
    }
    return true;
  }

  std::vector<Corner> corners_;
  std::vector<std::uint32_t> reflex_;  ///< Only these can lie inside an ear. Sorted by x.
  std::size_t effort_ = 0;
};

}  // namespace

std::vector<Triangle> triangulate(std::span<const Vec3f> outline) {
  if (outline.size() < 3) return {};
  return EarClipper(flatten(outline)).run();
}

}  // namespace meristem
