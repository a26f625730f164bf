#include "core/import/common/pipe_model.h"

#include <algorithm>

namespace meristem {
namespace {

bool lacks_diameter(const Organ& organ) { return organ.is_segment() && organ.has(organ_flag::inferred_diameter); }

/// Squared diameter for each unit of carried length, over the whole plant.
double typical_pipe(const Plant& plant, const std::vector<double>& carried) {
  constexpr double slenderness = 60;  // Height over basal diameter, where nothing was measured.
  double squares = 0;
  double lengths = 0;
  double longest_path = 0;
  double most_carried = 0;
  std::vector<double> path(carried.size());
  for (std::size_t row = 0; row < carried.size(); ++row) {
    const Organ& organ = plant.organs[row];
    if (!organ.is_segment()) continue;
    path[row] = organ.size.z() + (organ.parent == no_parent ? 0 : path[organ.parent]);
    longest_path = std::max(longest_path, path[row]);
    most_carried = std::max(most_carried, carried[row]);
    if (lacks_diameter(organ)) continue;
    squares += std::pow(organ.diameter(), 2);
    lengths += carried[row];
  }
  if (squares > 0 && lengths > 0) return squares / lengths;
  return most_carried > 0 ? std::pow(longest_path / slenderness, 2) / most_carried : 0;
}

}  // namespace

std::vector<double> carried_lengths(const Plant& plant) {
  std::vector<double> carried(plant.organs.size());
  for (std::size_t row = carried.size(); row-- > 0;) {
    const Organ& organ = plant.organs[row];
    if (!organ.is_segment()) continue;
    carried[row] += organ.size.z();
    if (organ.parent != no_parent) carried[organ.parent] += carried[row];
  }
  return carried;
}

void infer_diameters(Plant& plant) {
  if (std::none_of(plant.organs.begin(), plant.organs.end(), lacks_diameter)) return;
  const std::vector<double> carried = carried_lengths(plant);
  const double typical = typical_pipe(plant, carried);
  std::vector<double> pipe(carried.size(), typical);
  for (std::size_t row = 0; row < carried.size(); ++row) {
    Organ& organ = plant.organs[row];
    if (!organ.is_segment()) continue;
    if (organ.parent != no_parent) pipe[row] = pipe[organ.parent];
    if (lacks_diameter(organ)) {
      if (organ.diameter() == 0)
        organ.size.head<2>().setConstant(static_cast<float>(std::sqrt(pipe[row] * carried[row])));
    } else if (organ.diameter() > 0 && carried[row] > 0) {
      pipe[row] = std::pow(organ.diameter(), 2) / carried[row];
    }
  }
  // No inferred segment is thinner than one that it bears.
  for (std::size_t row = carried.size(); row-- > 0;) {
    const Organ& organ = plant.organs[row];
    if (!organ.is_segment() || organ.parent == no_parent) continue;
    Organ& parent = plant.organs[organ.parent];
    if (lacks_diameter(parent)) parent.size.head<2>().setConstant(std::max(parent.diameter(), organ.diameter()));
  }
}

}  // namespace meristem
