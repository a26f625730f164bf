#pragma once

#include "core/base/random.h"
#include "core/plant/leaf_shapes.h"
#include "core/plant/plant.h"
#include "core/plant/solid_shapes.h"

namespace meristem::test {

/// Builds a plant in metres, organ by organ. Each method returns the new row.
class PlantSketch {
 public:
  static constexpr std::uint32_t square_shape = 0;
  static constexpr std::uint32_t blade_shape = 1;
  static constexpr std::uint32_t ball_shape = 2;

  PlantSketch() {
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

  std::int32_t add(const Organ& organ) {
    plant.organs.push_back(organ);
    if (!organ.is_segment()) plant.organs.back().material = 1;
    return static_cast<std::int32_t>(plant.organs.size() - 1);
  }
  std::int32_t segment(const Vec3& base, const Vec3& tip, double diameter, std::int32_t parent = no_parent) {
    Organ organ = make_segment(base, tip, diameter);
    organ.parent = parent;
    return add(organ);
  }
  /// A flat square leaf. A level one has its sides along the axes, and its texture's u along x.
  std::int32_t square(const Vec3& centre, double side, const Vec3& normal = Vec3::UnitZ()) {
    const Vec3 left = normal.x() == 0 ? Vec3::UnitX() : normal.unitOrthogonal();
    return add(
        make_shaped(OrganKind::surface, square_shape, centre, {left.cross(normal), left, normal}, {side, 0, side}));
  }
  std::int32_t blade(const Vec3& base, const Vec3& heading, double length) {
    return add(make_shaped(OrganKind::surface, blade_shape, base, levelled_frame(heading), Vec3(0.6, 0.6, 1) * length));
  }
  std::int32_t ball(const Vec3& centre, double diameter) {
    return add(make_shaped(OrganKind::solid, ball_shape, centre, {}, Vec3::Constant(diameter)));
  }

  PlantPtr shared() const { return std::make_shared<Plant>(plant); }

  Plant plant;
};

inline Vec3 any_direction(Random& random) {
  return Vec3{random.normal(0, 1), random.normal(0, 1), random.normal(0, 1)}.normalized();
}

/// A broadleaf tree of 2^`forks` twigs, with `leaves` ovate leaves among them and about 60 m² of leaf in all.
inline PlantSketch invented_tree(int forks, int leaves) {
  struct Apex {
    Vec3 place, heading;
    std::int32_t bearer;
  };
  PlantSketch tree;
  Random random(1);
  std::vector<Apex> apices = {{{0, 0, 0}, {0, 0, 1}, no_parent}};
  for (int fork = 0; fork <= forks; ++fork) {
    std::vector<Apex> next;
    for (Apex apex : apices) {
      for (int part = 0; part < 3; ++part) {
        const Vec3 tip = apex.place + apex.heading * 0.5 * std::pow(0.82, fork);
        apex.bearer = tree.segment(apex.place, tip, 0.3 * std::pow(0.68, fork + part / 6.0), apex.bearer);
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
