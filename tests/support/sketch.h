#pragma once

#include "core/base/random.h"
#include "core/plant/plant.h"

namespace meristem::test {

/// Builds a plant in metres, organ by organ. Its materials are wood (0) and leaf (1), and an index is the new row.
class Sketch {
 public:
  static constexpr std::uint32_t square_shape = 0;
  static constexpr std::uint32_t blade_shape = 1;
  static constexpr std::uint32_t ball_shape = 2;

  Sketch();

  std::int32_t stick(const Vec3& base, const Vec3& tip, double diameter, std::int32_t parent = no_parent);
  /// A segment from its parent's tip, or from the origin, to `tip`.
  std::int32_t segment(std::int32_t parent, const Vec3& tip, double diameter, std::uint32_t order = 0);
  /// Segments through the points, the first of which is the base.
  void axis(const std::vector<Vec3>& points, double diameter);

  /// A flat square leaf. A level one has its sides along the axes, and its texture's u along x.
  std::int32_t square(const Vec3& centre, double side, const Vec3& normal = Vec3::UnitZ());
  std::int32_t blade(const Vec3& base, const Vec3& heading, double length);
  std::int32_t ball(const Vec3& centre, double diameter);
  /// An upright organ of any shape.
  Organ& shaped(OrganKind kind, const Shape& shape, const Vec3& base, const Vec3& size);
  /// All but segments get the leaf material.
  std::int32_t add(const Organ& organ);

  PlantPtr shared() const { return std::make_shared<Plant>(plant); }

  Plant plant;
};

Vec3 any_direction(Random& random);

/// A broadleaf tree of 2^`forks` twigs, with `leaves` ovate leaves among them and about 60 m² of leaf in all.
Sketch invented_tree(int forks, int leaves);

}  // namespace meristem::test
