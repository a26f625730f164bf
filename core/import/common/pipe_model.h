#pragma once

#include <vector>

#include "core/plant/plant.h"

namespace meristem {

/// For each segment, its own length and that of all the segments that it bears.
std::vector<double> carried_lengths(const Plant& plant);

/// Gives each segment marked inferred_diameter, unless it has a guess already, a cross-section in proportion to the
/// length that it carries, scaled to fit the measured segments around it.
void infer_diameters(Plant& plant);

}  // namespace meristem
