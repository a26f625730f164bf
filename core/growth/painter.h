#pragma once

#include "core/engine/stage.h"
#include "core/growth/blueprint.h"
#include "core/growth/passage.h"
#include "core/plant/totals.h"

/// Sends the turtle over a word. All of these throw Error.
namespace meristem {

/// The stage is traced. Warnings are added to `diagnostics`.
Plant draw_plant(const Blueprint& blueprint, const Stage& stage, const Control& control, Diagnostics& diagnostics);
Totals draw_totals(const Blueprint& blueprint, const Stage& stage, const Control& control, Diagnostics& diagnostics);
/// `time` lies within the passage's step.
Plant draw_plant(const Blueprint& blueprint, const Passage& passage, double time, const Control& control);

/// A plant without organs.
Plant empty_plant(const Blueprint& blueprint, double time);

/// Writes the turtle's position and vectors, and the light there, into the parameters of the modules that ask.
void answer_queries(const Blueprint& blueprint, Stage& stage, const Control& control);

}  // namespace meristem
