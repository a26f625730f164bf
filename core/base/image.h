#pragma once

#include <cstdint>
#include <vector>

namespace meristem {

/// sRGB. Alpha is straight, not premultiplied; 255 is opaque.
struct Colour {
  std::uint8_t r = 0;
  std::uint8_t g = 0;
  std::uint8_t b = 0;
  std::uint8_t a = 255;

  /// From 0xRRGGBB.
  static constexpr Colour hex(std::uint32_t rgb) {
    return {static_cast<std::uint8_t>(rgb >> 16U), static_cast<std::uint8_t>(rgb >> 8U),
            static_cast<std::uint8_t>(rgb)};
  }
  bool operator==(const Colour&) const = default;
};

/// Rows from the top down.
struct Image {
  int width = 0;
  int height = 0;
  std::vector<Colour> pixels;

  const Colour& at(int x, int y) const { return pixels[static_cast<std::size_t>(y) * width + x]; }
  Colour& at(int x, int y) { return pixels[static_cast<std::size_t>(y) * width + x]; }
};

}  // namespace meristem
