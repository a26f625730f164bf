#include "core/export/fuse/thicken.h"

#include <tbb/parallel_for.h>

#include "core/mesh/tessellation.h"
#include "core/mesh/tubes.h"

namespace meristem::fusing {
namespace {

/// A straight line, which may be a mere point.
class Stroke {
 public:
  Stroke(const Vec3f& from, const Vec3f& to)
      : from_(from), along_(to - from), per_length_(along_ / std::max(along_.squaredNorm(), 1e-12F)) {}

  /// How far along it the nearest point is, from 0 to 1.
  float share(const Vec3f& point) const { return std::clamp((point - from_).dot(per_length_), 0.0F, 1.0F); }
  float squared_distance(const Vec3f& point) const { return (point - from_ - along_ * share(point)).squaredNorm(); }

 private:
  Vec3f from_, along_, per_length_;
};

Eigen::AlignedBox3f box_around(std::initializer_list<Vec3f> points, float margin) {
  Eigen::AlignedBox3f box;
  for (const Vec3f& point : points) box.extend(point);
  return {Vec3f(box.min().array() - margin), Vec3f(box.max().array() + margin)};
}

void add_plate(Field& field, const Vec3f& a, const Vec3f& b, const Vec3f& c, float radius) {
  const std::array<Stroke, 3> edges = {Stroke(a, b), Stroke(b, c), Stroke(c, a)};
  const Vec3f across = (b - a).cross(c - a);
  const bool has_area = across.squaredNorm() > 1e-6F;
  const Vec3f normal = across.normalized();
  const std::array<Vec3f, 3> inward = {normal.cross(b - a), normal.cross(c - b), normal.cross(a - c)};
  field.add(box_around({a, b, c}, radius), [&](const Vec3f& point) {
    if (has_area && inward[0].dot(point - a) > 0 && inward[1].dot(point - b) > 0 && inward[2].dot(point - c) > 0) {
      return std::abs(normal.dot(point - a)) - radius;
    }
    const float squared = std::min(
        {edges[0].squared_distance(point), edges[1].squared_distance(point), edges[2].squared_distance(point)});
    return std::sqrt(squared) - radius;
  });
}

/// The cone between the planes of a tube's rings. It runs on past each as far as its rod does, which closes the joints
/// and leaves a trunk a flat foot.
void add_cone(Field& field, const Tube& tube, const Vec3f& heading, const Grid& grid) {
  const Vec3f base = grid.place_of(tube.base.centre);
  const Vec3f tip = grid.place_of(tube.tip.centre);
  add_rod(field, base, tip, grid.radius);
  const auto base_radius = static_cast<float>(tube.base.radius / grid.cell);
  const auto tip_radius = static_cast<float>(tube.tip.radius / grid.cell);
  const float widest = std::max(base_radius, tip_radius);
  if (widest <= grid.radius) return;

  const Stroke axis(base, tip);
  const float length = std::max((tip - base).norm(), 1e-3F);
  const float upright = length / std::hypot(length, tip_radius - base_radius);
  const float mitred = 1 + std::max(tube.base.mitre.squaredNorm(), tube.tip.mitre.squaredNorm());
  field.add(box_around({base, tip}, widest * mitred + 2 * grid.radius), [&](const Vec3f& point) {
    const float side = heading.cross(point - base).norm() - std::lerp(base_radius, tip_radius, axis.share(point));
    const float ends = std::max(tube.base.normal.dot(base - point), tube.tip.normal.dot(point - tip));
    return std::max(side * upright, ends - grid.radius);
  });
}

void add_shape(Field& field, const Plant& plant, const Organ& organ, const Grid& grid, const Control& control) {
  const Eigen::AlignedBox3f& bounds = plant.shapes.bounds(organ.shape);
  Eigen::Matrix3f transform = organ.shape_transform() / static_cast<float>(grid.cell);
  const Vec3f centre = grid.place_of(organ.base) + transform * bounds.center();
  // A fruit shrinks by what its shell adds, and so keeps its size. Pieces of a stem must still meet.
  const bool shrinks = organ.kind == OrganKind::solid && organ.role != Role::branch && organ.role != Role::root;
  Vec3f sides = transform.colwise().norm().transpose().cwiseProduct(bounds.sizes());
  for (int axis = 0; shrinks && axis < 3; ++axis) {
    const float kept = sides[axis] > 2 * grid.radius ? 1 - 2 * grid.radius / sides[axis] : 0;
    transform.col(axis) *= kept;
    sides[axis] *= kept;
  }
  // The grid could not tell so narrow a shape from a rod, which is far quicker.
  if (int longest = 0; sides.sum() - sides.maxCoeff(&longest) < 0.5F) {
    const Vec3f half = transform.col(longest) * (bounds.sizes()[longest] / 2);
    return add_rod(field, centre - half, centre + half, grid.radius);
  }
  const ShapeView shape = plant.shapes[organ.shape];
  const auto corner = [&](std::uint32_t index) -> Vec3f {
    return centre + transform * (shape.vertices[index].position - bounds.center());
  };
  for (const auto& [a, b, c] : shape.triangles) {
    control.check();
    add_plate(field, corner(a), corner(b), corner(c), grid.radius);
  }
}

}  // namespace

void add_rod(Field& field, const Vec3f& from, const Vec3f& to, float radius) {
  const Stroke axis(from, to);
  field.add(box_around({from, to}, radius),
            [&](const Vec3f& point) { return std::sqrt(axis.squared_distance(point)) - radius; });
}

void add_organs(Field& field, const Plant& plant, const Grid& grid, const Control& control) {
  const Tubes tubes(plant, control);
  std::atomic<std::size_t> done = 0;
  tbb::parallel_for(std::size_t{0}, plant.organs.size(), [&](std::size_t row) {
    control.check();
    if (const std::size_t count = ++done; count % 256 == 0) {
      control.report(static_cast<double>(count) / static_cast<double>(plant.organs.size()));
    }
    const Organ& organ = plant.organs[row];
    if (!has_triangles(plant, organ)) return;
    if (organ.is_segment()) return add_cone(field, tubes[row], organ.heading, grid);
    add_shape(field, plant, organ, grid, control);
  });
}

}  // namespace meristem::fusing
