#pragma once

#include "core/closeup/wood.h"

namespace meristem {

/// Where a point lies from a tube, if that had round ends.
struct TubeDistance {
  double distance = 0;  ///< From its surface; negative inside.
  double radius = 0;    ///< Of the tube there.
  Vec3 outward{0, 0, 0};
};

TubeDistance distance_from(const Tube& tube, const Vec3& point);

/// Fills the crease where a branch comes out of its bearers with a fillet that is tangent to both. `branch` is a run
/// of joined tubes, from its foot on. It adds nothing if the branch never comes out.
void add_collar(Shape& skin, std::span<const Wood* const> branch, std::span<const Wood* const> bearers,
                const WoodOptions& options);

}  // namespace meristem
