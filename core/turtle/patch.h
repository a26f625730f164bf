#pragma once

#include <array>

#include "core/plant/shape.h"

namespace meristem {

/// The control points of a bicubic Bezier patch, in four rows of four.
using Patch = std::array<Vec3, 16>;

/// Adds a patch to a shape as a grid of so many strips. The caller computes the normals.
void add_patch(Shape& shape, const Patch& patch, int rows, int columns);

}  // namespace meristem
