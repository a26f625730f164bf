#pragma once

#include "core/plant/shape.h"

namespace meristem {

/// What stands in for a shape that is only a few pixels long: a diamond through the extremes of a surface, or an
/// octahedron through those of a solid. It is swollen a little, to cover about as much as the shape does.
Shape rough_shape(ShapeView shape, bool is_surface);

}  // namespace meristem
