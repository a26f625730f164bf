#pragma once

#include "render/shot.h"

namespace meristem::render {

/// How much work goes into a shot. Budgets are in the unit of Draw::cost().
struct Effort {
  int samples_across;  ///< Of one pixel.
  double budget;
  double shadow_budget;
  double slice;         ///< For one frame, between which a shot can be cancelled.
  double close_budget;  ///< For the fine form of what is near.
};

/// Chooses efforts, and learns from the time that drafts take how much this machine can put into one.
class Pacer {
 public:
  explicit Pacer(bool is_software) : is_software_(is_software) {}

  Effort effort_for(const Shot& shot) const;
  /// Without the time for loading and for shadows, which a moving camera does not need.
  void note_draft(double seconds);

 private:
  bool is_software_;
  double pace_ = 1;
};

}  // namespace meristem::render
