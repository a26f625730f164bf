#pragma once

#include "core/plant/plant.h"

namespace meristem {

/// One colour for each material, for formats without textures: its own, times the mean of its texture's visible part.
std::vector<Colour> flat_colours(const Plant& plant);

}  // namespace meristem
