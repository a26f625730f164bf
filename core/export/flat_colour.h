#pragma once

#include <span>
#include <vector>

#include "core/plant/material.h"

namespace meristem {

/// One colour for each material, for formats without textures: its own, times the mean of its texture's visible part.
std::vector<Colour> flat_colours(std::span<const Material> materials);

}  // namespace meristem
