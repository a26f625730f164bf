#pragma once

#include <vector>

#include "core/plant/plant.h"

namespace meristem {

/// Reorders a plant whose organs name any row as their parent, so that parents come first; otherwise rows keep their
/// order. Names, attributes and labels move with their organs. Each ring of parents is cut, and the new row of the
/// organ that lost its parent is returned.
std::vector<std::size_t> put_parents_first(Plant& plant);

}  // namespace meristem
