#include "core/export/drawing/page.h"

#include "core/plant/totals.h"

namespace meristem {

Page::Page(const Box& bounds, DrawingView view)
    : centre_(bounds.center()),
      right_(view == DrawingView::side ? Vec3(0, 1, 0) : Vec3(1, 0, 0)),
      up_(view == DrawingView::top ? Vec3(0, 1, 0) : Vec3(0, 0, 1)) {
  constexpr int margins = 10 * units_per_mm;
  const double width = bounds.sizes().dot(right_);
  const double height = bounds.sizes().dot(up_);
  scale_ = (longer_side - margins) / std::max({width, height, 1e-6 * bounds.sizes().maxCoeff()});
  size_ = {static_cast<int>(std::lround(width * scale_)) + margins,
           static_cast<int>(std::lround(height * scale_)) + margins};
}

PagePoint Page::project(const Vec3& point) const {
  const Vec3 offset = (point - centre_) * scale_;
  return {static_cast<int>(std::lround(size_.x / 2.0 + offset.dot(right_))),
          static_cast<int>(std::lround(size_.y / 2.0 - offset.dot(up_)))};
}

DrawingView natural_view(const Plant& plant) {
  const Totals totals = totals_of(plant);
  const Box box = totals.axis_bounds.isEmpty() ? drawn_bounds(plant) : totals.axis_bounds.merged(totals.organ_bounds);
  const Vec3 sizes = box.sizes();
  constexpr double flat = 0.02;
  if (sizes.x() < flat * sizes.y()) return DrawingView::side;
  return sizes.z() < flat * sizes.y() ? DrawingView::top : DrawingView::front;
}

}  // namespace meristem
