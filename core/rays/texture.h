#pragma once

#include "core/plant/plant.h"

namespace meristem {

/// The texel at weights (1 - u - v, u, v) of a triangle of a shaped organ; white if its material has no texture.
Colour texel_at(const Plant& plant, const Organ& organ, std::uint32_t triangle, float u, float v);

inline bool is_cut_away(Colour texel) { return texel.a < 128; }

}  // namespace meristem
