#pragma once

#include <functional>

#include "core/model/model.h"
#include "core/view/coloured_panes.h"

namespace meristem {

/// One moment of a growth.
struct Stage {
  PlantPtr plant;
  PlantPtr other;                      ///< The compared plant, in its own unit and place; null if there is none.
  std::string caption, other_caption;  ///< Their times, as in "Year 3".
};

/// Where stages come from.
struct StageSource {
  ModelPtr model;
  double end = 0;
  ModelPtr other;  ///< May be null. It goes through its own timeline while the first goes from 0 to `end`.
  std::function<PlantPtr(const PlantPtr&, const Control&)>
      annotate;  ///< Gives `model`'s plants more attributes, if set.

  /// Throws Cancelled, or Error if a model has a fault on the way.
  Stage at(double time, const Control& control) const;
  /// As at(), for a plant that has been grown already.
  Stage with(const PlantPtr& plant, double time, const Control& control) const;
  /// At even times up to the end, which are whole steps or years if there are enough of those.
  std::vector<Stage> strip(int count, const Control& control) const;
};

/// Colours some stages so that one legend, which each of them gets, holds for all. `grown` gives all but the plants.
std::vector<ColouredPanes> colour_stages(std::span<const Stage> stages, const ViewRequest& grown,
                                         const Control& control);

}  // namespace meristem
