#pragma once

#include "core/plant/shape.h"

namespace meristem {

/// Of diameter 1, centred on the origin.
const Shape& sphere_shape();
/// Of side 1, centred on the origin.
const Shape& cube_shape();
/// A disc of diameter 1 around the origin, facing up (+y).
const Shape& disc_shape();
/// An ovoid of width 1 from z = 0 to z = 1.
const Shape& bud_shape();
/// A cylinder of diameter 1 from z = 0 to z = `length`, closed there by a hemisphere.
Shape capsule_shape(float length);

}  // namespace meristem
