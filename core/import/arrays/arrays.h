#pragma once

#include <span>

#include "core/base/control.h"
#include "core/plant/plant.h"

namespace meristem {

/// A plant as columns of numbers in a program's memory, with a row for each organ. All that have a remark may be empty.
struct PlantArrays {
  std::span<const double> base, tip, diameter;  // A point is three numbers.
  std::span<const double> tip_diameter;         ///< NaN for that of the base.
  std::span<const double> parent;               ///< A row, or -1. Without any, segments are linked where they touch.
  std::span<const double> order;                ///< Without any, the thickest child continues an axis.
  std::span<const double> leaf_area;            ///< Where it is above zero, the row is an ovate leaf, and no segment.
  std::vector<Attribute> attributes;
  std::string unit;
};

/// Rows keep their order, unless a parent follows its child. Throws Error, naming the first row that is at fault.
Plant plant_from_arrays(PlantArrays arrays, const Control& control = {});

}  // namespace meristem
