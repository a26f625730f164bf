#pragma once

#include "core/plant/shape.h"

namespace meristem {

/// Whether a shape encloses a volume: each edge, by the positions of its ends, is run along once each way.
bool is_closed(ShapeView shape);

}  // namespace meristem
