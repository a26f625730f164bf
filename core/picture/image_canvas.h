#pragma once

#include <optional>

#include "core/picture/page_canvas.h"
#include "core/picture/typeface.h"

namespace meristem {

/// Paints on an image, `scale` times as large as on screen. What falls outside it is dropped.
class ImageCanvas : public PageCanvas {
 public:
  ImageCanvas(Image& image, double scale) : image_(image), scale_(scale) {}

  void fill(const Area& area, Colour colour) override;
  void veil(const Area& area, Colour colour) override;
  void line(Pixel from, Pixel to, double thickness, Colour colour) override;
  double width_of(std::string_view text) override;
  void write(Pixel baseline_start, std::string_view text, Colour colour) override;

  /// Lays another image over this one, unscaled, from a pixel on.
  void lay(const Image& layer, int left, int top);

 private:
  template <typename Visit>
  void each_pixel(const Area& area, Visit visit);
  Typeface& typeface();

  Image& image_;
  double scale_;
  std::optional<Typeface> typeface_;  ///< Loaded by the first letter.
};

}  // namespace meristem
