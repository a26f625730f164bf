#pragma once

#include <map>
#include <memory>
#include <mutex>

#include "core/engine/stand.h"
#include "core/growth/compiled_rules.h"
#include "core/model/model.h"

namespace meristem {

using StandPtr = std::shared_ptr<const Stand>;

/// The states of a model's derivation. It keeps as many as its memory allows, and derives the others again.
class History {
 public:
  History(const CompiledRules& compiled, std::size_t bytes) : compiled_(compiled), bytes_(bytes) {}

  /// The stand at `time`, which is whole unless the model is timed. After a fault it is the last good one, and null
  /// if there is none. A `traced` stand costs more to derive.
  Reached<StandPtr> at(double time, bool traced, const Control& control) const;

 private:
  struct Kept {
    StandPtr stand;
    std::uint64_t last_use;
  };

  void step_to(double step, bool traced, const Control& control, StandPtr& stand) const;
  void age_to(double time, bool traced, const Control& control, StandPtr& stand) const;
  StandPtr latest(double time, bool traced) const;
  void keep(const StandPtr& stand) const;

  const CompiledRules& compiled_;
  std::size_t bytes_;
  mutable std::mutex mutex_;
  mutable std::map<double, Kept> kept_;  ///< Only traced stands.
  mutable std::size_t kept_bytes_ = 0;
  mutable StandPtr last_untraced_;  ///< So that a table over time derives each step once.
  mutable std::uint64_t uses_ = 0;
};

}  // namespace meristem
