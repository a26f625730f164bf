#include "render/effort.h"

namespace meristem::render {

Effort effort_for(const Shot& shot, bool is_software) {
  constexpr double millisecond = 1e6;
  constexpr double unbounded = 1e18;
  const double speed = millisecond * (is_software ? 1 : 15);
  const double megapixels = shot.size.width * 1e-6 * shot.size.height;
  switch (shot.quality) {
    case Quality::draft:
      return {!is_software && megapixels < 3 ? 2 : 1, 30 * speed, 15 * speed, 60 * speed};
    case Quality::fine:
      return {megapixels < (is_software ? 0.8 : 3) ? 3 : 2, 1200 * speed, 400 * speed, 40 * speed};
    case Quality::exact:
      break;
  }
  return {megapixels < 5 ? 3 : 2, unbounded, 1200 * speed, 40 * speed};
}

}  // namespace meristem::render
