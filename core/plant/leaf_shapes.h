#pragma once

#include <optional>
#include <span>
#include <string_view>

#include "core/plant/shape.h"

namespace meristem {

enum class LeafOutline : std::uint8_t {
  ovate,
  elliptic,
  lanceolate,
  linear,
  cordate,
  obovate,
  lobed,
  palmate,
  needle,
  diamond
};

/// In the order of LeafOutline.
std::span<const std::string_view> leaf_outline_names();
std::optional<LeafOutline> leaf_outline_named(std::string_view name);

/// A blade from z = 0 to z = 1, of width 1 along x, facing up (+y). It is slightly folded and arched, in proportion
/// to its stretch along y: give it its width there, or zero for a flat blade.
const Shape& leaf_shape(LeafOutline outline);

}  // namespace meristem
