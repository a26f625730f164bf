#include "core/view/picture_choices.h"

#include <algorithm>
#include <cmath>

#include "core/base/text.h"

namespace meristem {

PictureSize PictureChoices::pixels() const {
  const auto side = [this](double length) {
    return static_cast<int>(std::clamp(std::round(in_mm ? length / 25.4 * dpi : length), 1.0, 1e9));
  };
  return {side(width), side(height)};
}

double PictureChoices::lettering_scale() const {
  constexpr double points = 8, screen_pixels = 12, side_at_screen_scale = 700;
  if (dpi > 0) return points / 72 * dpi / screen_pixels;
  return std::max(std::min(width, height) / side_at_screen_scale, 1.0);
}

bool PictureChoices::read_size(std::string_view text) {
  const std::string lower = to_lower(trim(text));
  std::string_view sides = lower;
  const bool is_print = sides.ends_with("mm");
  if (is_print) sides.remove_suffix(2);
  const std::size_t cross = sides.find('x');
  const double across = parse_number(trim(sides.substr(0, cross))).value_or(0);
  const double down = cross != std::string_view::npos ? parse_number(trim(sides.substr(cross + 1))).value_or(0)
                      : is_print                      ? across * height / width
                                                      : 0;
  if (!(across >= 1 && down >= 1)) return false;
  if (!is_print && (across != std::floor(across) || down != std::floor(down))) return false;
  width = across;
  height = down;
  in_mm = is_print;
  if (in_mm && dpi == 0) dpi = usual_dpi;
  return true;
}

double strip_shape(int stages, std::size_t rows) { return 1.1 * static_cast<double>(rows) / stages + 0.13; }

}  // namespace meristem
