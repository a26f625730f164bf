#pragma once

#include <string_view>

#include "core/base/image.h"
#include "core/view/camera.h"

namespace meristem {

/// From its top left corner.
struct Area {
  double x = 0, y = 0, width = 0, height = 0;

  double right() const { return x + width; }
  double bottom() const { return y + height; }
};

/// What a picture's annotations are painted on: the screen, or an image. Lengths are in pixels of the screen.
class PageCanvas {
 public:
  static constexpr int letter_size = 12;
  static constexpr double card_radius = 5;

  virtual ~PageCanvas() = default;

  /// With sharp edges, so that neighbours leave no seam.
  virtual void fill(const Area& area, Colour colour) = 0;
  /// A rounded veil over what lies under some lettering. What is transparent stays so.
  virtual void veil(const Area& area, Colour colour) = 0;
  /// With round ends, so that one of no length is a dot.
  virtual void line(Pixel from, Pixel to, double thickness, Colour colour) = 0;
  virtual double width_of(std::string_view text) = 0;
  virtual void write(Pixel baseline_start, std::string_view text, Colour colour) = 0;
};

}  // namespace meristem
