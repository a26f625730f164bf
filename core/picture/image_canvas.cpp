#include "core/picture/image_canvas.h"

#include <algorithm>
#include <cmath>

namespace meristem {
namespace {

/// Lays `front` over a pixel, of which it covers a share from 0 to 1.
void cover_pixel(Colour& back, Colour front, double share) {
  const double alpha = std::clamp(share, 0.0, 1.0) * front.a / 255;
  if (alpha <= 0) return;
  const double behind = (1 - alpha) * back.a / 255;
  const auto mix = [&](double near, double far) {
    return static_cast<std::uint8_t>(std::lround((near * alpha + far * behind) / (alpha + behind)));
  };
  back = {mix(front.r, back.r), mix(front.g, back.g), mix(front.b, back.b),
          static_cast<std::uint8_t>(std::lround(255 * (alpha + behind)))};
}

}  // namespace

/// Visits at least one pixel each way, with the place of its middle on the canvas.
template <typename Visit>
void ImageCanvas::each_pixel(const Area& area, Visit visit) {
  const auto pixel = [this](double place) {
    return static_cast<int>(std::clamp(std::round(place * scale_), -1e6, 1e6));
  };
  const int right = std::min(std::max(pixel(area.right()), pixel(area.x) + 1), image_.width);
  const int bottom = std::min(std::max(pixel(area.bottom()), pixel(area.y) + 1), image_.height);
  for (int y = std::max(pixel(area.y), 0); y < bottom; ++y) {
    for (int x = std::max(pixel(area.x), 0); x < right; ++x) {
      visit(image_.at(x, y), Eigen::Vector2d(x + 0.5, y + 0.5) / scale_);
    }
  }
}

void ImageCanvas::fill(const Area& area, Colour colour) {
  each_pixel(area, [colour](Colour& pixel, const Eigen::Vector2d& /*place*/) { cover_pixel(pixel, colour, 1); });
}

void ImageCanvas::veil(const Area& area, Colour colour) {
  const Eigen::AlignedBox2d core(Eigen::Vector2d(area.x + card_radius, area.y + card_radius),
                                 Eigen::Vector2d(area.right() - card_radius, area.bottom() - card_radius));
  each_pixel(area, [&](Colour& pixel, const Eigen::Vector2d& place) {
    const std::uint8_t alpha = std::exchange(pixel.a, std::uint8_t{255});
    cover_pixel(pixel, colour, 0.5 + (card_radius - core.exteriorDistance(place)) * scale_);
    pixel.a = alpha;
  });
}

void ImageCanvas::line(Pixel from, Pixel to, double thickness, Colour colour) {
  const Eigen::Vector2d start(from.x, from.y);
  const Eigen::Vector2d along(to.x - from.x, to.y - from.y);
  const Area around{std::min(from.x, to.x) - thickness, std::min(from.y, to.y) - thickness,
                    std::abs(along.x()) + 2 * thickness, std::abs(along.y()) + 2 * thickness};
  each_pixel(around, [&](Colour& pixel, const Eigen::Vector2d& place) {
    const double part = std::clamp((place - start).dot(along) / std::max(along.squaredNorm(), 1e-12), 0.0, 1.0);
    cover_pixel(pixel, colour, 0.5 + (thickness / 2 - (place - start - part * along).norm()) * scale_);
  });
}

Typeface& ImageCanvas::typeface() { return typeface_ ? *typeface_ : typeface_.emplace(letter_size * scale_); }

double ImageCanvas::width_of(std::string_view text) { return typeface().set(text) / scale_; }

void ImageCanvas::write(Pixel baseline_start, std::string_view text, Colour colour) {
  const auto left = static_cast<int>(std::lround(baseline_start.x * scale_));
  const auto top = static_cast<int>(std::lround(baseline_start.y * scale_));
  typeface().set(text, [&](int x, int y, std::uint8_t cover) {
    if (left + x < 0 || left + x >= image_.width || top + y < 0 || top + y >= image_.height) return;
    cover_pixel(image_.at(left + x, top + y), colour, cover / 255.0);
  });
}

void ImageCanvas::lay(const Image& layer, int left, int top) {
  for (int y = 0; y < std::min(layer.height, image_.height - top); ++y) {
    for (int x = 0; x < std::min(layer.width, image_.width - left); ++x) {
      cover_pixel(image_.at(left + x, top + y), layer.at(x, y), 1);
    }
  }
}

}  // namespace meristem
