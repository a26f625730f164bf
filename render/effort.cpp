#include "render/effort.h"

#include <algorithm>

namespace meristem::render {

Effort Pacer::effort_for(const Shot& shot) const {
  constexpr double millisecond = 1e6;
  constexpr double unbounded = 1e18;
  constexpr std::size_t few_organs = 1500;
  const double speed = millisecond * (is_software_ ? 1 : 30);
  const double megapixels = shot.size.width * 1e-6 * shot.size.height;
  switch (shot.quality) {
    case Quality::draft: {
      const std::size_t organs = shot.plant->rings.size() / 2 + shot.plant->instances.size();
      const bool is_light = organs < few_organs;
      const bool has_time_to_spare = organs < (is_software_ ? 3 : 30) * few_organs;
      const bool is_smoothed = pace_ >= 1 && (is_software_ ? is_light && megapixels < 0.5 : megapixels < 3);
      return {is_smoothed ? 2 : 1, 32 * speed * pace_, 20 * speed * pace_, 100 * speed,
              has_time_to_spare ? 12 * speed * pace_ : 0};
    }
    case Quality::fine:
      return {megapixels < (is_software_ ? 0.8 : 3) ? 3 : 2, 1500 * speed, 500 * speed, 40 * speed, 400 * speed};
    case Quality::exact:
      break;
  }
  return {megapixels < 5 ? 3 : 2, unbounded, 1500 * speed, 40 * speed, 1500 * speed};
}

void Pacer::note_draft(double seconds) {
  // The wide gap between the two keeps the detail from flickering.
  if (seconds > 0.055) pace_ = std::max(pace_ * 0.85, is_software_ ? 0.4 : 0.03);
  if (seconds < 0.030) pace_ = std::min(pace_ * 1.05, 2.0);
}

}  // namespace meristem::render
