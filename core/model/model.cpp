#include "core/model/model.h"

namespace meristem {

Reached<Totals> Model::totals_at(double time, const Control& control) const {
  Reached<PlantPtr> plant = plant_at(time, control);
  return {totals_of(*plant.value), plant.time, std::move(plant.diagnostics)};
}

std::optional<Reached<Derivation>> Model::derive(double /*time*/, const DerivationRequest& /*request*/,
                                                 const Control& /*control*/) const {
  return std::nullopt;
}

}  // namespace meristem
