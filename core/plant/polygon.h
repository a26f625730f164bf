#pragma once

#include <span>
#include <vector>

#include "core/plant/shape.h"

namespace meristem {

/// Fills an outline with triangles that keep its sense of turning. It may be concave, not quite flat, or hold
/// repeated points; one that crosses itself is filled as well as it can be. Indices are into `outline`.
std::vector<Triangle> triangulate(std::span<const Vec3f> outline);

}  // namespace meristem
