#include <algorithm>
#include <map>

#include <fmt/format.h>

#include "core/import/doubts/suspects.h"
#include "core/notation/dtd_fields.h"

namespace meristem::doubts {
namespace {

/// The lengths of units of one kind, ascending.
using Lengths = std::vector<double>;

/// A quantile of the lengths, with one that equals `own` left out.
double quantile_of_others(const Lengths& lengths, double own, double fraction) {
  const auto place = static_cast<std::size_t>(std::lround(fraction * static_cast<double>(lengths.size() - 2)));
  return lengths[place] < own ? lengths[place] : lengths[place + 1];
}

}  // namespace

void suspect_lengths(const Plant& plant, const Control& control, std::vector<Suspect>& suspects) {
  constexpr std::size_t least_units = 5;
  const dtd::Column short_shoot(plant, dtd::link_attribute);
  // A clear bole is rightly longer than any unit above it, and buds and short shoots are rightly short.
  const auto is_compared = [&](std::size_t row) {
    const Organ& unit = plant.organs[row];
    return unit.is_segment() && unit.parent != no_parent && unit.role != Role::bud && !short_shoot.has(row) &&
           unit.length() > 0;
  };
  std::map<std::uint32_t, Lengths> by_order;
  Lengths all;
  for (std::size_t row = 0; row < plant.organs.size(); ++row) {
    if (!is_compared(row)) continue;
    all.push_back(plant.organs[row].length());
    by_order[plant.organs[row].order].push_back(all.back());
  }
  if (all.size() < least_units) return;
  std::sort(all.begin(), all.end());
  for (auto& [order, lengths] : by_order) std::sort(lengths.begin(), lengths.end());

  for (std::size_t row = 0; row < plant.organs.size(); ++row) {
    if (row % 4096 == 0) control.check();
    if (!is_compared(row)) continue;
    const Organ& unit = plant.organs[row];
    const bool has_like = by_order[unit.order].size() >= least_units;
    const Lengths& like = has_like ? by_order[unit.order] : all;
    const double own = unit.length();
    const double low = quantile_of_others(like, own, 0.1);
    const double usual = quantile_of_others(like, own, 0.5);
    const double high = quantile_of_others(like, own, 0.9);
    const bool is_long = own > 3 * high && own > 5 * usual;
    // Where lengths vary widely, no unit is too short.
    const bool is_short = high < 5 * low && own < low / 4 && own < usual / 7;
    if (!is_long && !is_short) continue;
    suspects.push_back({row, Doubt::About::length, is_long ? own / high : low / own,
                        fmt::format("is {} long, where most {} have {} to {}", measure_text(own, plant),
                                    has_like ? fmt::format("units of order {}", unit.order) : "units",
                                    measure_text(low, plant), measure_text(high, plant)),
                        "", slipped_point(own / usual)});
  }
}

}  // namespace meristem::doubts
