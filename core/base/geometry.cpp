#include "core/base/geometry.h"

namespace meristem {

Frame levelled_frame(const Vec3& heading) {
  const Vec3 across(-heading.y(), heading.x(), 0);
  const Vec3 left = across.squaredNorm() > 1e-12 ? Vec3(across.normalized()) : Vec3(-1, 0, 0);
  return {heading, left, heading.cross(left)};
}

}  // namespace meristem
