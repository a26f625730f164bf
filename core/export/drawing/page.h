#pragma once

#include "core/export/drawing/outlines.h"
#include "core/export/export.h"

namespace meristem {

/// A parallel view of a box, fitted with a margin to a page whose y runs down.
class Page {
 public:
  static constexpr int units_per_mm = 100;
  static constexpr int longer_side = 180 * units_per_mm;

  /// The box must have some extent.
  Page(const Box& bounds, DrawingView view);

  PagePoint size() const { return size_; }
  /// Units of the page for each of the plant's.
  double scale() const { return scale_; }
  PagePoint project(const Vec3& point) const;
  /// Greater for what is nearer.
  double nearness(const Vec3& point) const { return (point - centre_).dot(right_.cross(up_)); }

 private:
  Vec3 centre_, right_, up_;
  double scale_;
  PagePoint size_;
};

/// The front, unless the plant lies flat in another view's plane.
DrawingView natural_view(const Plant& plant);

}  // namespace meristem
