#include <algorithm>

#include <fmt/format.h>

#include "core/import/doubts/suspects.h"

namespace meristem::doubts {

void suspect_places(const Plant& plant, std::vector<Suspect>& suspects) {
  // The ground is at the foot of each stem that stands upright. A branch that was surveyed alone has none.
  std::vector<std::size_t> feet(plant.organs.size());
  std::vector<double> heights(plant.organs.size());
  std::vector<double> depths(plant.organs.size());
  for (std::size_t row = 0; row < plant.organs.size(); ++row) {
    const Organ& unit = plant.organs[row];
    const std::size_t foot = feet[row] = unit.parent == no_parent ? row : feet[unit.parent];
    depths[row] = plant.organs[foot].base.z() - unit.tip.z();
    heights[foot] = std::max(heights[foot], -depths[row]);
  }
  const auto is_underground = [&](std::size_t row) { return depths[row] > 0.02 * heights[feet[row]]; };
  for (std::size_t row = 0; row < plant.organs.size(); ++row) {
    const Organ& unit = plant.organs[row];
    if (!unit.is_segment() || unit.role != Role::branch || unit.parent == no_parent) continue;
    if (plant.organs[feet[row]].heading.z() < 0.7 || !is_underground(row) || is_underground(unit.parent)) continue;
    suspects.push_back({row, Doubt::About::place, 5,
                        fmt::format("ends {} under the ground", measure_text(depths[row], plant)),
                        "look at its angle and its length, and at those of the units that bear it"});
  }
}

}  // namespace meristem::doubts
