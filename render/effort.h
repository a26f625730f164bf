#pragma once

#include "render/shot.h"

namespace meristem::render {

/// How much work goes into a shot. Budgets are in the unit of Draw::cost().
struct Effort {
  int samples_across;  ///< Of one pixel.
  double budget;
  double shadow_budget;
  double slice;  ///< For one frame, between which a shot can be cancelled.
};

Effort effort_for(const Shot& shot, bool is_software);

}  // namespace meristem::render
