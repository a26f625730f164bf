#include "core/view/legend.h"

#include <algorithm>
#include <cmath>

namespace meristem {

Colour ramp_colour(double fraction) {
  // Even samples of viridis, by Nathaniel Smith and Stéfan van der Walt (CC0).
  constexpr std::uint32_t stops[] = {0x440154, 0x472D7B, 0x3B528B, 0x2C728E, 0x21918C,
                                     0x28AE80, 0x5EC962, 0xADDC30, 0xFDE725};
  constexpr int last = std::size(stops) - 1;
  const double place = fraction > 0 ? std::min(fraction, 1.0) * last : 0;
  const int stop = std::min(static_cast<int>(place), last - 1);
  const Colour from = Colour::hex(stops[stop]);
  const Colour to = Colour::hex(stops[stop + 1]);
  const auto mix = [part = place - stop](double a, double b) {
    return static_cast<std::uint8_t>(std::lround(std::lerp(a, b, part)));
  };
  return {mix(from.r, to.r), mix(from.g, to.g), mix(from.b, to.b)};
}

}  // namespace meristem
