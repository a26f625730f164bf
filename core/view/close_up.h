#pragma once

#include "core/view/draw_plan.h"

namespace meristem {

/// The organs that are largest in one view, in their fine form. Its wood covers the plant's own tubes. Its blades
/// replace the plant's own, which must be left out.
struct CloseUp {
  PackedPlantPtr plant;  ///< Null if nothing is near.
  std::vector<Draw> draws;
  /// It has every blade in view whose breadth, over w in clip space, is at least this.
  float blades_from = HUGE_VALF;
};

struct CloseUpOptions {
  Eigen::Matrix4f to_picture;   ///< From a packed plant's positions to clip space.
  double pixel_length = 1;      ///< Where w is 1.
  double budget = 0;            ///< In the unit of Draw::cost().
  bool is_for_shadows = false;  ///< Which need neither wood nor veins.
};

/// Nearer than this, w counts as this.
inline constexpr float nearest_w = 0.02F;

CloseUp close_up(const PackedPlant& plant, const CloseUpOptions& options);

}  // namespace meristem
