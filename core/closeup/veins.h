#pragma once

#include "core/closeup/pattern.h"
#include "core/plant/leaf_shapes.h"

namespace meristem {

/// Whether a blade of this colour is a green leaf, and so has veins. Petals have none, nor have colours that stand
/// for numbers.
bool is_foliage(Colour colour);

/// The veins of an outline, for fine_blade(). Each picture is made when it is first wanted.
const Marking& vein_picture(LeafOutline outline);

}  // namespace meristem
