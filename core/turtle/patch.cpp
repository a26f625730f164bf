#include "core/turtle/patch.h"

namespace meristem {
namespace {

std::array<double, 4> bernstein(double t) {
  const double s = 1 - t;
  return {s * s * s, 3 * s * s * t, 3 * s * t * t, t * t * t};
}

}  // namespace

void add_patch(Shape& shape, const Patch& patch, int rows, int columns) {
  const auto width = static_cast<std::uint32_t>(columns + 1);
  for (int row = 0; row <= rows; ++row) {
    for (int column = 0; column <= columns; ++column) {
      const double v = static_cast<double>(row) / rows;
      const double u = static_cast<double>(column) / columns;
      const auto down = bernstein(v);
      const auto across = bernstein(u);
      Vec3 point(0, 0, 0);
      for (std::size_t i = 0; i < patch.size(); ++i) point += patch[i] * (down[i / 4] * across[i % 4]);
      const auto here = static_cast<std::uint32_t>(shape.vertices.size());
      shape.vertices.push_back({.position = point.cast<float>(), .uv = {static_cast<float>(u), static_cast<float>(v)}});
      if (row == 0 || column == 0) continue;
      shape.triangles.push_back({here - width - 1, here - width, here});
      shape.triangles.push_back({here - width - 1, here, here - 1});
    }
  }
}

}  // namespace meristem
