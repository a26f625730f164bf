#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/base/image.h"

namespace meristem {

/// Both ends belong to it.
struct ValueRange {
  double low = 0;
  double high = 0;

  bool contains(double value) const { return value >= low && value <= high; }
  bool operator==(const ValueRange&) const = default;
};

/// What the colours of a plant mean: a ramp over a range, swatches for classes, or both.
struct Legend {
  struct Swatch {
    std::string label;
    Colour colour;
    bool operator==(const Swatch&) const = default;
  };

  std::string title;               ///< With its unit, as in "Age (years)".
  std::optional<ValueRange> ramp;  ///< The values at ramp_colour(0) and ramp_colour(1).
  std::vector<Swatch> swatches;

  bool empty() const { return !ramp && swatches.empty(); }
  bool operator==(const Legend&) const = default;
};

/// From purple at 0 through teal to yellow at 1. It brightens steadily, so it reads with any kind of colour vision.
Colour ramp_colour(double fraction);

/// Colours that stay apart with any kind of colour vision, for classes that have no order.
inline constexpr Colour class_colours[] = {Colour::hex(0x0072B2), Colour::hex(0xE69F00), Colour::hex(0x009E73),
                                           Colour::hex(0xCC79A7), Colour::hex(0x56B4E9), Colour::hex(0xD55E00),
                                           Colour::hex(0xF0E442)};

/// For organs that have no value.
inline constexpr Colour no_value_colour = Colour::hex(0xA8A8A8);

}  // namespace meristem
