#pragma once

#include <functional>
#include <memory>

#include "core/base/geometry.h"
#include "core/base/image.h"

/// What pictures made by formula are built from. The patterns repeat outside the unit square.
namespace meristem {

/// Smooth noise from -1 to 1, with so many bumps across and along the square.
float pattern_noise(const Vec2f& at, int across, int along);

struct PatternCell {
  float from_edge = 0;  ///< 0 on the edge between two cells, and up to about 1 inside.
  float tone = 0;       ///< From -1 to 1; the same all over a cell.
};

/// Irregular cells, so many across and along the square.
PatternCell pattern_cell(const Vec2f& at, int across, int along);

/// From 0 at `from` to 1 at `to`, without a kink at either.
float smooth_rise(float value, float from, float to);

/// An opaque picture. `shade` gives sRGB from 0 to 1 at a texture coordinate, and is called from several threads.
Image paint_pattern(int width, int height, const std::function<Vec3f(const Vec2f&)>& shade);

/// The colour that gives `wanted` when it is multiplied by `mean`, as far as there is one. It keeps the alpha.
Colour colour_beneath(Colour wanted, Colour mean);

/// A picture that multiplies a colour, and its mean.
struct Marking {
  std::shared_ptr<const Image> picture;
  Colour mean = Colour::hex(0xFFFFFF);
};

}  // namespace meristem
