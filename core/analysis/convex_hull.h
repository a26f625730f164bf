#pragma once

#include <vector>

#include "core/base/control.h"
#include "core/base/geometry.h"

namespace meristem {

/// The convex hull of a cloud of points, which are given one by one and need not all be held.
class ConvexHull {
 public:
  struct Size {
    double volume = 0;
    double area_from_above = 0;
    double width_from_above = 0;  ///< The greatest, in any direction.
  };

  void add(const Vec3& point);
  /// Good to about nine digits. Flat and empty clouds give zeros.
  Size size(const Control& control = {}) const;

 private:
  std::vector<Vec3> points_;
  std::size_t room_ = 100'000;  ///< With so many points, the inner ones are dropped.
};

}  // namespace meristem
