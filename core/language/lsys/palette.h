#pragma once

#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "core/plant/material.h"
#include "core/turtle/drawing.h"

/// The ready-made materials and cross-sections that a model can choose by name.
namespace meristem::lsys {

/// The first twelve run from bark to leaf, so that each `'` makes a shoot greener.
const std::vector<Material>& palette();

std::span<const std::string_view> section_names();
/// For an index into section_names(), other than the first: a round sweep needs no contour.
Contour section(std::size_t index);

}  // namespace meristem::lsys
