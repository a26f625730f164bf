#pragma once

#include <functional>

#include "core/growth/compiled_rules.h"
#include "core/turtle/turtle.h"

namespace meristem {

/// A plant without organs.
Plant empty_plant(const CompiledRules& compiled, double time);

/// Where a drawing goes.
struct Sheet {
  Plant* plant = nullptr;                       ///< With none, only totals are kept.
  BigVector<std::uint32_t>* records = nullptr;  ///< If set, receives Provenance::parameters for each organ.
};

/// Lets `drive` command a turtle for each plant in turn, which starts at that plant's place. In a stand, organs get the
/// number of their plant. Throws Error.
Totals draw_stand(const CompiledRules& compiled, Sheet sheet, double time, const Control& control,
                  const std::function<void(std::size_t plant, Turtle& turtle, Canvas& canvas)>& drive);

}  // namespace meristem
