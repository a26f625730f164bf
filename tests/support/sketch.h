#pragma once

#include "core/plant/plant.h"

namespace meristem::test {

/// Builds a plant by hand. Its materials are wood (0) and leaf (1).
class Sketch {
 public:
  Sketch();

  /// A segment from its parent's tip, or from the origin, to `tip`. Returns its row.
  std::int32_t segment(std::int32_t parent, const Vec3& tip, double diameter, std::uint32_t order = 0);
  /// Segments through the points, the first of which is the base.
  void axis(const std::vector<Vec3>& points, double diameter);
  /// An upright organ of the leaf material.
  Organ& shaped(OrganKind kind, const Shape& shape, const Vec3& base, const Vec3& size);

  Plant plant;
};

/// A leafy tree about 3 m tall, in metres, that forks `depth` times: some 5 * 2^depth organs.
Plant forking_tree(int depth);

}  // namespace meristem::test
