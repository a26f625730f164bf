#pragma once

#include <span>

#include "core/analysis/table.h"
#include "core/base/control.h"
#include "core/plant/plant.h"

namespace meristem {

enum class Distribution : std::uint8_t {
  length,     ///< Segments by their length.
  diameter,   ///< Segments by the diameter at their base, where it is not inferred.
  angle,      ///< Laterals by the angle to their bearer, in degrees, where it is not inferred.
  leaf_area,  ///< Leaf area by height (z).
};

/// Columns: from, to, and the amount in that class for each of the plants, of which there must be at least one.
/// A class holds its lower bound. Lengths are in `unit`, for the plants that have one.
Table distribution_table(Distribution distribution, std::span<const PlantPtr> plants, const std::string& unit,
                         const Control& control = {});

}  // namespace meristem
