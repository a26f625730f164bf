#pragma once

#include "core/turtle/canvas.h"

namespace meristem {

/// The turtle's settings for generalised cylinders.
struct SweepStyle {
  /// A tangent to the radius: its angle to the axis in degrees, where more narrows it, and its length.
  struct Flare {
    double angle = 0;
    double length = 0;
  };
  int contour = 0;
  int sides = 8;
  double tangent_before = 1.2;
  double tangent_after = 1.2;
  std::optional<std::pair<Flare, Flare>> flares;  ///< Before and after. With none, the radius changes evenly.
};

/// A control point of a generalised cylinder.
struct SweepPoint {
  Vec3 position;
  Frame frame;
  double radius;
  SweepStyle style;
};

/// Draws generalised cylinders: a cross-section swept along a Hermite curve. A round one without a texture becomes a
/// chain of segments, and so is measured as wood. Any other becomes one organ for each unbranched stretch.
class Sweeper {
 public:
  Sweeper(const Drawing& drawing, Canvas& canvas) : drawing_(drawing), canvas_(canvas) {}

  /// Returns the segment that bears what comes next.
  std::int32_t span(const SweepPoint& from, const SweepPoint& to, int strips, const Pen& pen);
  /// Draws the stretch that is still open.
  void flush();

 private:
  struct Station {
    Vec3 position;
    Frame frame;
    double radius;
  };
  static Station station(const SweepPoint& from, const SweepPoint& to, double t);
  const Contour& contour_of(const SweepStyle& style);
  void add_ring(const Station& at, const Contour& contour);

  const Drawing& drawing_;
  Canvas& canvas_;
  std::map<std::pair<int, int>, Contour> contours_;  ///< By number and sides.

  Shape skin_;
  const Contour* skin_contour_ = nullptr;
  Vec3 skin_base_{0, 0, 0};
  Vec3 skin_end_{0, 0, 0};
  double skin_length_ = 0;
  double skin_girth_ = 0;
  Paint skin_paint_;
  Pen skin_pen_{};
};

}  // namespace meristem
