#pragma once

#include <QString>
#include <optional>

#include "core/analysis/distributions.h"
#include "core/plant/totals.h"

namespace meristem::ui {

/// One entry in the list of plots.
struct Plot {
  enum class Kind : std::uint8_t { orders, distribution, over_time };

  QString title;
  Kind kind = Kind::orders;
  QString x_title, y_title;
  Distribution distribution = Distribution::length;
  std::size_t measure = 0;  ///< Into measures_of().

  /// A profile stands upright, with its classes on the vertical axis.
  bool is_upright() const { return kind == Kind::distribution && distribution == Distribution::leaf_area; }
};

std::vector<Plot> all_plots();

/// What the panel shows of one plant, or of two.
struct Measurement {
  std::vector<Totals> totals;
  std::string unit;
  Table classes;  ///< As from distribution_table(); empty for a plot over time.
};

Measurement measure_plants(const std::vector<PlantPtr>& plants, const Plot& plot, const std::string& unit,
                           const Control& control);

}  // namespace meristem::ui
