#pragma once

#include <limits>

#include "core/analysis/measures.h"
#include "core/base/control.h"

namespace meristem {

/// Foresters' measures, which need the whole plant at once. None changes when the plant is turned about the vertical.
/// Heights count from the base of the stem: the axis of order 0 that bears the most. NaN where a plant has none.
struct Forestry {
  static constexpr double none = std::numeric_limits<double>::quiet_NaN();

  struct RootOrder {
    std::uint32_t order = 0;
    double length = 0;
    std::size_t laterals = 0;  ///< The roots of a higher order that those of this order bear.

    double laterals_per_length() const { return length > 0 ? static_cast<double>(laterals) / length : none; }
  };

  std::string unit;
  double dbh = none;  ///< Needs a unit, and a stem whose diameter at 1.3 m is not inferred.
  /// Of the lowest limb, but for stubs; on a stem without limbs, of the lowest leaf.
  double crown_base_height = none;
  /// Of the convex hull of what the stem bears from there up; without a stem, of the whole shoot.
  double crown_diameter = none, crown_area = none, crown_volume = none;
  double root_depth = none;
  std::vector<RootOrder> roots;  ///< The orders that have roots, ascending.
};

/// In `unit`, if that and the plant's own are known.
Forestry forestry_of(const Plant& plant, const std::string& unit, const Control& control = {});

/// Always the same measures, in the same order.
std::vector<Measure> measures_of_forestry(const Forestry& forestry);
/// Columns: measure, value, unit. It has a row for each of the above.
Table forestry_table(const Forestry& forestry);
/// Columns: order, length, laterals, laterals per length.
Table root_table(const Forestry& forestry);

/// For people. A plant without roots has no lines about them.
std::string forestry_text(const Forestry& forestry);
/// The keys of summary_json(totals), and then these measures, with null for none.
std::string summary_json(const Totals& totals, const Forestry& forestry);

}  // namespace meristem
