#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "core/import/common/pipe_model.h"
#include "core/import/doubts/suspects.h"

namespace meristem::doubts {
namespace {

constexpr double thicker_than_mother = 2;
constexpr double far_in_diameter = 4;

bool has_measured_diameter(const Organ& organ) {
  return organ.is_segment() && organ.role != Role::bud && !organ.has(organ_flag::inferred_diameter) &&
         organ.diameter() > 0;
}

/// For each unit, its diameter over that of its like: the units that carry about as much wood. 1 if it has too few.
std::vector<double> against_like(const Plant& plant, const std::vector<double>& carried, const Control& control) {
  constexpr std::size_t neighbours = 15;  // On each side.
  constexpr std::size_t least_units = 6;
  constexpr double taper = 0.4;  // Diameter goes with about this power of the length carried.
  std::vector<double> ratios(plant.organs.size(), 1);
  std::vector<std::pair<double, std::size_t>> ranked;
  for (std::size_t row = 0; row < plant.organs.size(); ++row) {
    if (has_measured_diameter(plant.organs[row]) && carried[row] > 0) ranked.emplace_back(carried[row], row);
  }
  if (ranked.size() < least_units) return ratios;
  std::sort(ranked.begin(), ranked.end());
  // A twig is no thinner for being short.
  const double least_load = ranked[ranked.size() / 4].first;
  std::vector<double> girths;
  girths.reserve(ranked.size());
  for (const auto& [load, row] : ranked)
    girths.push_back(plant.organs[row].diameter() / std::pow(std::max(load, least_load), taper));
  std::vector<double> near;
  for (std::size_t rank = 0; rank < ranked.size(); ++rank) {
    if (rank % 4096 == 0) control.check();
    near.assign(&girths[rank - std::min(rank, neighbours)],
                girths.data() + std::min(rank + neighbours + 1, girths.size()));
    const auto middle = near.begin() + std::ssize(near) / 2;
    std::nth_element(near.begin(), middle, near.end());
    ratios[ranked[rank].second] = girths[rank] / *middle;
  }
  return ratios;
}

}  // namespace

void suspect_diameters(const Plant& plant, const Control& control, std::vector<Suspect>& suspects) {
  const std::vector<double> carried = carried_lengths(plant);
  const std::vector<double> like = against_like(plant, carried, control);
  std::vector<bool> is_suspect(plant.organs.size());
  const auto suspect = [&](std::size_t row, double weight, std::string reason, double factor, std::string hint = {}) {
    if (!is_suspect[row])
      suspects.push_back({row, Doubt::About::diameter, weight, std::move(reason), std::move(hint), factor});
    is_suspect[row] = true;
  };
  const auto mothers_diameter = [&](const Organ& unit) {
    const bool is_known = unit.parent != no_parent && has_measured_diameter(plant.organs[unit.parent]);
    return is_known ? plant.organs[unit.parent].diameter() : HUGE_VAL;
  };

  for (std::size_t row = 0; row < plant.organs.size(); ++row) {
    const Organ& unit = plant.organs[row];
    const double ratio = unit.diameter() / mothers_diameter(unit);
    if (!has_measured_diameter(unit) || ratio <= thicker_than_mother) continue;
    const std::string own = measure_text(unit.diameter(), plant);
    const std::string hers = measure_text(mothers_diameter(unit), plant);
    // Of the two, the one that is further from its like is to blame.
    if (like[row] * like[unit.parent] < 1) {
      suspect(unit.parent, std::max(ratio, 1 / like[unit.parent]),
              fmt::format("is much thinner than its daughter '{}': {} against {}", plant.name_of(row), hers, own),
              slipped_point(like[unit.parent]));
    } else {
      suspect(row, std::max(ratio, like[row]),
              fmt::format("is {} times as thick as its mother '{}': {} against {}", ratio_text(ratio),
                          plant.name_of(unit.parent), own, hers),
              slipped_point(std::max(ratio, like[row])));
    }
  }

  std::vector<bool> bears(plant.organs.size());
  for (const Organ& organ : plant.organs) {
    if (organ.parent != no_parent) bears[organ.parent] = true;
  }
  for (std::size_t row = 0; row < plant.organs.size(); ++row) {
    const double weight = std::max(like[row], 1 / like[row]);
    if (weight <= far_in_diameter) continue;
    const Organ& unit = plant.organs[row];
    const bool may_be_stub = like[row] > 1 && !bears[row] && unit.diameter() < 0.6 * mothers_diameter(unit);
    suspect(row, may_be_stub ? std::sqrt(weight) : weight,
            fmt::format("is {} thick, where units that carry as much have about {}",
                        measure_text(unit.diameter(), plant), measure_text(unit.diameter() / like[row], plant)),
            may_be_stub ? 1 : slipped_point(like[row]),
            may_be_stub ? "the stub of a cut branch would look like this" : "");
  }
}

}  // namespace meristem::doubts
