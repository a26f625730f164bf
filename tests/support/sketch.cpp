#include "tests/support/sketch.h"

#include "core/plant/leaf_shapes.h"
#include "core/plant/solid_shapes.h"

namespace meristem::test {

Sketch::Sketch() {
  plant.unit = "m";
  plant.origins.resize(1);
  plant.materials = {{"wood", colours::wood}, {"leaf", colours::leaf}};
  Shape square{.triangles = {{0, 2, 1}, {1, 2, 3}}};
  for (const float z : {0.0F, 1.0F}) {
    for (const float x : {0.0F, 1.0F}) square.vertices.push_back({.position = {x - 0.5F, 0, z - 0.5F}, .uv = {x, z}});
  }
  plant.shapes.add(square.view());
  plant.shapes.add(leaf_shape(LeafOutline::ovate).view());
  plant.shapes.add(sphere_shape().view());
}

std::int32_t Sketch::add(const Organ& organ) {
  plant.organs.push_back(organ);
  if (!organ.is_segment()) plant.organs.back().material = 1;
  return static_cast<std::int32_t>(plant.organs.size() - 1);
}

std::int32_t Sketch::stick(const Vec3& base, const Vec3& tip, double diameter, std::int32_t parent) {
  Organ organ = make_segment(base, tip, diameter);
  organ.parent = parent;
  return add(organ);
}

std::int32_t Sketch::segment(std::int32_t parent, const Vec3& tip, double diameter, std::uint32_t order) {
  const std::int32_t row = stick(parent == no_parent ? Vec3(0, 0, 0) : plant.organs[parent].tip, tip, diameter, parent);
  plant.organs[row].order = order;
  return row;
}

void Sketch::axis(const std::vector<Vec3>& points, double diameter) {
  std::int32_t last = stick(points[0], points[1], diameter);
  for (std::size_t index = 2; index < points.size(); ++index) last = segment(last, points[index], diameter);
}

std::int32_t Sketch::square(const Vec3& centre, double side, const Vec3& normal) {
  const Vec3 left = normal.x() == 0 ? Vec3::UnitX() : normal.unitOrthogonal();
  return add(
      make_shaped(OrganKind::surface, square_shape, centre, {left.cross(normal), left, normal}, {side, 0, side}));
}

std::int32_t Sketch::blade(const Vec3& base, const Vec3& heading, double length) {
  return add(make_shaped(OrganKind::surface, blade_shape, base, levelled_frame(heading), Vec3(0.6, 0.6, 1) * length));
}

std::int32_t Sketch::ball(const Vec3& centre, double diameter) {
  return add(make_shaped(OrganKind::solid, ball_shape, centre, {}, Vec3::Constant(diameter)));
}

Organ& Sketch::shaped(OrganKind kind, const Shape& shape, const Vec3& base, const Vec3& size) {
  const std::int32_t row = add(make_shaped(kind, plant.shapes.add(shape.view()), base, Frame{}, size));
  return plant.organs[row];
}

Vec3 any_direction(Random& random) {
  return Vec3{random.normal(0, 1), random.normal(0, 1), random.normal(0, 1)}.normalized();
}

Sketch invented_tree(int forks, int leaves) {
  struct Apex {
    Vec3 place, heading;
    std::int32_t bearer;
  };
  Sketch tree;
  Random random(1);
  std::vector<Apex> apices = {{{0, 0, 0}, {0, 0, 1}, no_parent}};
  for (int fork = 0; fork <= forks; ++fork) {
    std::vector<Apex> next;
    for (Apex apex : apices) {
      for (int part = 0; part < 3; ++part) {
        const Vec3 tip = apex.place + apex.heading * 0.5 * std::pow(0.82, fork);
        apex.bearer = tree.stick(apex.place, tip, 0.3 * std::pow(0.68, fork + part / 6.0), apex.bearer);
        apex = {tip, (apex.heading + 0.12 * any_direction(random)).normalized(), apex.bearer};
      }
      const Vec3 aside = apex.heading.cross(any_direction(random)).normalized();
      for (const double spread : {0.45, -0.8}) {
        next.push_back({apex.place, (apex.heading + spread * aside + Vec3(0, 0, 0.1)).normalized(), apex.bearer});
      }
    }
    apices = std::move(next);
  }
  for (int leaf = 0; leaf < leaves; ++leaf) {
    const Apex& apex = apices[leaf * apices.size() / leaves];
    const Vec3 place = apex.place + 0.3 * random.uniform() * any_direction(random);
    tree.blade(place, any_direction(random).cwiseProduct(Vec3(1, 1, 0.6)).normalized(), std::sqrt(140.0 / leaves));
  }
  return tree;
}

}  // namespace meristem::test
