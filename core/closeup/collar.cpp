#include "core/closeup/collar.h"

#include <algorithm>

namespace meristem {
namespace {

constexpr int collar_rows = 6;

TubeDistance distance_from_all(std::span<const Wood* const> woods, const Vec3& point) {
  TubeDistance nearest{.distance = HUGE_VAL};
  for (const Wood* wood : woods) {
    const TubeDistance from = distance_from(wood->tube, point);
    if (from.distance < nearest.distance) nearest = from;
  }
  return nearest;
}

/// A line along the surface of a branch, at one angle.
class BranchLine {
 public:
  struct Point {
    Vec3 position;
    Vec3 outward;
    double v = 0;
    double length = 0;  ///< From the foot.
  };

  BranchLine(std::span<const Wood* const> branch, int side, int sides) {
    const auto add = [&](const Ring& ring, double v) {
      const Vec3f outward = ring_outward(ring, side, sides);
      const Vec3 position = ring.centre + ring.offset(outward).cast<double>();
      const double length = points_.empty() ? 0 : points_.back().length + (position - points_.back().position).norm();
      points_.push_back({position, outward.cast<double>(), v, length});
    };
    add(branch[0]->tube.base, branch[0]->grain().first);
    for (const Wood* wood : branch) add(wood->tube.tip, points_.back().v + wood->grain().second - wood->grain().first);
  }

  double length() const { return points_.back().length; }

  Point at(double length) const {
    std::size_t next = 1;
    while (next + 1 < points_.size() && points_[next].length < length) ++next;
    const Point &from = points_[next - 1], &to = points_[next];
    const double t = to.length > from.length ? std::min((length - from.length) / (to.length - from.length), 1.0) : 0;
    return {from.position + (to.position - from.position) * t,
            (from.outward + (to.outward - from.outward) * t).normalized(), std::lerp(from.v, to.v, t), length};
  }

 private:
  std::vector<Point> points_;
};

/// How far along the line it last leaves the bearers, within `reach`.
std::optional<double> exit_along(const BranchLine& line, std::span<const Wood* const> bearers, double reach) {
  constexpr int strides = 12;
  const auto is_inside = [&](double length) {
    return distance_from_all(bearers, line.at(length).position).distance < 0;
  };
  int stride = strides;
  while (stride >= 0 && !is_inside(reach * stride / strides)) --stride;
  if (stride == strides) return std::nullopt;
  if (stride < 0) return 0.0;
  double inside = reach * stride / strides, outside = inside + reach / strides;
  for (int halving = 0; halving < 8; ++halving) {
    const double middle = (inside + outside) / 2;
    (is_inside(middle) ? inside : outside) = middle;
  }
  return outside;
}

}  // namespace

TubeDistance distance_from(const Tube& tube, const Vec3& point) {
  const Vec3 axis = tube.tip.centre - tube.base.centre;
  const Vec3 offset = point - tube.base.centre;
  const double t = std::clamp(offset.dot(axis) / std::max(axis.squaredNorm(), 1e-300), 0.0, 1.0);
  const Vec3 away = offset - t * axis;
  const double length = away.norm();
  const double radius = tube.base.radius + t * (tube.tip.radius - tube.base.radius);
  return {length - radius, radius, length > 0 ? Vec3(away / length) : away};
}

// At each angle, a parabola runs from the branch to the bearer, with the crease between them as its control point.
void add_collar(Shape& skin, std::span<const Wood* const> branch, std::span<const Wood* const> bearers,
                const WoodOptions& options) {
  const Ring& foot = branch[0]->tube.base;
  if (foot.radius == 0) return;
  const Vec3 axis = foot.normal.cast<double>();
  const double thickness = std::max<double>(distance_from_all(bearers, foot.centre).radius, foot.radius);
  const double spread = 0.9 * foot.radius;
  const int columns = options.sides + 1;
  std::vector<ShapeVertex> vertices(static_cast<std::size_t>(columns) * (collar_rows + 1));
  for (int side = 0; side < columns; ++side) {
    const BranchLine line(branch, side, options.sides);
    const std::optional<double> exit = exit_along(line, bearers, std::min(line.length(), 8 * thickness));
    if (!exit) return;
    const BranchLine::Point crease = line.at(*exit);
    const BranchLine::Point top = line.at(std::min(*exit + 1.3 * spread, line.length()));
    const Vec3 bearer_normal = distance_from_all(bearers, crease.position).outward;
    const Vec3 away = crease.outward - axis * (0.5 * std::max(crease.outward.dot(bearer_normal), 0.0));
    Vec3 rim = crease.position + (away - bearer_normal * away.dot(bearer_normal)).normalized() * spread;
    const TubeDistance at_rim = distance_from_all(bearers, rim);
    rim -= at_rim.outward * (at_rim.distance + 0.02 * at_rim.radius);  // Just under the bearer's flat sides.
    const Vec3 middle_normal = (crease.outward + bearer_normal + 0.05 * axis).normalized();

    Vec3 last = top.position;
    double v = top.v;
    for (int row = collar_rows; row >= 0; --row) {
      const double t = static_cast<double>(row) / collar_rows;
      const Vec3 weights((1 - t) * (1 - t), 2 * t * (1 - t), t * t);
      const Vec3 position = weights[0] * rim + weights[1] * crease.position + weights[2] * top.position;
      const Vec3 normal = weights[0] * at_rim.outward + weights[1] * middle_normal + weights[2] * top.outward;
      v -= (position - last).norm() / (2 * std::numbers::pi * foot.radius);
      last = position;
      vertices[row * columns + side] = {
          (position - options.origin).cast<float>(),
          normal.normalized().cast<float>(),
          {static_cast<float>(side) / static_cast<float>(options.sides), static_cast<float>(v)}};
    }
  }
  for (auto row = vertices.begin(); row != vertices.end(); row += columns) {
    skin.vertices.insert(skin.vertices.end(), row, row + columns);
    if (row != vertices.begin()) join_last_rows(skin, options.sides);
  }
}

}  // namespace meristem
