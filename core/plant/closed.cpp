#include "core/plant/closed.h"

#include <algorithm>

namespace meristem {

bool is_closed(ShapeView shape) {
  using Edge = std::array<float, 6>;
  std::vector<Edge> forwards;
  std::vector<Edge> backwards;
  double volume = 0;
  double area = 0;
  for (const Triangle& triangle : shape.triangles) {
    const auto corner = [&](std::size_t i) -> const Vec3f& { return shape.vertices[triangle[i % 3]].position; };
    for (std::size_t i = 0; i < 3; ++i) {
      const Vec3f& a = corner(i);
      const Vec3f& b = corner(i + 1);
      forwards.push_back({a.x(), a.y(), a.z(), b.x(), b.y(), b.z()});
      backwards.push_back({b.x(), b.y(), b.z(), a.x(), a.y(), a.z()});
    }
    const Vec3f normal = (corner(1) - corner(0)).cross(corner(2) - corner(0));
    volume += normal.dot(corner(0)) / 6;
    area += normal.norm() / 2;
  }
  std::sort(forwards.begin(), forwards.end());
  std::sort(backwards.begin(), backwards.end());
  // A leaf that has each face twice, back to back, pairs its edges too.
  return forwards == backwards && std::abs(volume) > 1e-5 * std::pow(area, 1.5);
}

}  // namespace meristem
