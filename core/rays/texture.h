#pragma once

#include "core/plant/plant.h"

namespace meristem {

/// The texel at weights (1 - u - v, u, v) of a triangle of a shaped organ; white if its material has no texture.
Colour texel_at(const Plant& plant, const Organ& organ, std::uint32_t triangle, float u, float v);

/// As texel_at, but for showing: it runs smoothly from texel to texel of a picture that is_blended.
Colour blended_texel_at(const Plant& plant, const Organ& organ, std::uint32_t triangle, float u, float v);

/// A tiny picture is a pattern of squares, and keeps their edges.
inline bool is_blended(const Image& texture) { return texture.width >= 64 && texture.height >= 64; }

inline bool is_cut_away(Colour texel) { return texel.a < 128; }

}  // namespace meristem
