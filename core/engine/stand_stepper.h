#pragma once

#include "core/engine/stand_answers.h"
#include "core/engine/stepper.h"

namespace meristem {

/// Takes all plants through a step together: the variables, the rules, and then the passes. Throws Error.
class StandStepper {
 public:
  StandStepper(const Grammar& grammar, Locator locate, const Control& control)
      : grammar_(grammar), locate_(std::move(locate)), control_(control), stepper_(grammar, control) {}

  /// The axioms.
  Stand first(bool traced) const;
  /// Overwrites `next`, whose memory it reuses.
  void step(const Stand& stand, Stand& next) { step(stand, next, nullptr); }
  /// Likewise, but may give back the memory of the old words as it goes. They are lost, even after a fault.
  void step_consuming(Stand& stand, Stand& next) { step(stand, next, &stand); }
  /// See Stepper::leap.
  bool leap(const Stand& stand, double goal, Stand& next) {
    next.plants.resize(1);
    return stand.plants.size() == 1 && stepper_.leap(stand.plants[0], goal, next.plants[0]);
  }

 private:
  using Memories = std::vector<std::vector<double>>;

  void step(const Stand& stand, Stand& next, Stand* consumed);
  Memories assign_variables(const Stand& stand) const;
  void rewrite_plants(const Stand& stand, const Memories& memories, Stand& next) const;
  void run_passes(Stand& stand) const;

  const Grammar& grammar_;
  Locator locate_;
  const Control& control_;
  Stepper stepper_;
  StandAnswers::Rows rows_;
};

/// For each plant, the value of a formula that belongs to no module. Its draws depend on `salt` and the step.
std::vector<double> evaluate_for_plants(const Grammar& grammar, const Formula& formula, const StandAnswers& answers,
                                        std::uint64_t salt);

/// The plants of a timed model after `duration` more. Throws Error.
Stand advance(const Grammar& grammar, const Stand& stand, double duration, const Control& control);

}  // namespace meristem
