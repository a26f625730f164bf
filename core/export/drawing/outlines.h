#pragma once

#include <compare>
#include <span>
#include <vector>

#include "core/plant/shape.h"

namespace meristem {

/// A point of a drawing, in whole units so that equal points compare equal.
struct PagePoint {
  int x = 0;
  int y = 0;
  // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 misreads the defaulted comparison.
  auto operator<=>(const PagePoint&) const = default;
};

using Loop = std::vector<PagePoint>;

Loop convex_outline(std::vector<PagePoint> points);

/// The edges and folds of a mesh seen flat, as loops that the non-zero rule fills to just what the triangles cover.
std::vector<Loop> silhouette(std::span<const PagePoint> points, std::span<const Triangle> triangles);

}  // namespace meristem
