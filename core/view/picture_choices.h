#pragma once

#include <optional>
#include <string_view>

#include "core/view/camera.h"

namespace meristem {

/// `light` and `dark` are the skies of the studio's themes.
enum class Backdrop : std::uint8_t { light, dark, white, none };
inline constexpr std::string_view backdrop_names[] = {"light", "dark", "white", "transparent"};

/// The page that a view is put on.
struct PictureChoices {
  static constexpr int usual_dpi = 300, least_dpi = 30, most_dpi = 2400;
  static constexpr int most_stages = 12;

  double width = 1200, height = 900;
  bool in_mm = false;  ///< Or else in pixels.
  int dpi = 0;         ///< 0 records none. A size in mm needs it.
  Backdrop backdrop = Backdrop::white;
  bool has_legend = false;
  bool has_scale_bar = false;
  bool is_traced = false;  ///< The studio's choice: the command line always traces.
  int stages = 1;          ///< More make a strip of the growth.

  /// Sides past limits::picture_side stay past it, but within an int.
  PictureSize pixels() const;
  /// How many times larger than on screen the lettering is. With a dpi, that makes it 8 points.
  double lettering_scale() const;
  /// Reads `1200x900`, `170x120mm`, or `170mm`, which keeps the shape. False, with no change, for anything else.
  bool read_size(std::string_view text);
  bool operator==(const PictureChoices&) const = default;
};

/// A height, over the width, that suits a strip of upright plants in so many rows.
double strip_shape(int stages, std::size_t rows);

}  // namespace meristem
