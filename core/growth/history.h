#pragma once

#include <map>
#include <memory>
#include <mutex>

#include "core/engine/stage.h"
#include "core/growth/blueprint.h"
#include "core/model/model.h"

namespace meristem {

using StagePtr = std::shared_ptr<const Stage>;

/// The stages of a model's derivation. It keeps as many as its memory allows, and derives the others again.
class History {
 public:
  History(const Blueprint& blueprint, std::size_t bytes) : blueprint_(blueprint), bytes_(bytes) {}

  /// The stage at `time`, which is whole unless the model is timed. After a fault it is the last good one, and null if
  /// there is none. A `traced` stage costs more to derive.
  Reached<StagePtr> at(double time, bool traced, const Control& control) const;

 private:
  struct Kept {
    StagePtr stage;
    std::uint64_t last_use;
  };

  void step_to(double step, bool traced, const Control& control, StagePtr& stage) const;
  void age_to(double time, bool traced, const Control& control, StagePtr& stage) const;
  StagePtr latest(double time) const;
  void keep(const StagePtr& stage) const;

  const Blueprint& blueprint_;
  std::size_t bytes_;
  mutable std::mutex mutex_;
  mutable std::map<double, Kept> kept_;  ///< Only traced stages.
  mutable std::size_t kept_bytes_ = 0;
  mutable std::uint64_t uses_ = 0;
};

}  // namespace meristem
