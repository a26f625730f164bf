#include "core/growth/history.h"

#include <fmt/format.h>

#include "core/base/limits.h"
#include "core/base/text.h"
#include "core/engine/stand_stepper.h"
#include "core/growth/questions.h"

namespace meristem {

StandPtr History::latest(double time, bool traced) const {
  const std::scoped_lock lock(mutex_);
  StandPtr untraced = traced ? nullptr : std::exchange(last_untraced_, nullptr);
  if (untraced && untraced->time() > time) untraced = nullptr;
  auto found = kept_.upper_bound(time);
  if (found == kept_.begin()) return untraced;
  (--found)->second.last_use = ++uses_;
  return untraced && untraced->time() > found->first ? untraced : found->second.stand;
}

void History::keep(const StandPtr& stand) const {
  const std::scoped_lock lock(mutex_);
  if (!stand->traced()) {
    last_untraced_ = stand;
    return;
  }
  if (!kept_.try_emplace(stand->time(), Kept{stand, ++uses_}).second) return;
  kept_bytes_ += stand->bytes();
  // Two always stay, because growth between steps needs both.
  while (kept_bytes_ > bytes_ && kept_.size() > 2) {
    const auto stalest = std::min_element(
        kept_.begin(), kept_.end(), [](const auto& a, const auto& b) { return a.second.last_use < b.second.last_use; });
    kept_bytes_ -= stalest->second.stand->bytes();
    kept_.erase(stalest);
  }
}

void History::step_to(double step, bool traced, const Control& control, StandPtr& stand) const {
  const Grammar& grammar = compiled_.grammar;
  const bool asks = compiled_.drawing.uses(Op::query);
  StandStepper stepper(grammar, locator_of(compiled_, control), control);
  std::shared_ptr<Stand> own;    // The present stand, if it was made here.
  std::shared_ptr<Stand> spare;  // An earlier one that nobody needs, whose memory can serve again.
  const auto accept = [&](std::shared_ptr<Stand> next) {
    if (asks) answer_questions(compiled_, *next, control);
    stand = next;
    spare = std::exchange(own, std::move(next));
    if (spare.use_count() > 1) spare = nullptr;
    // Of a very long derivation, keep a few thousand states at even distances.
    const bool wanted = bytes_ > 0 && stand->traced() && std::fmod(stand->time(), std::ceil(step / 2000 + 1e-9)) == 0;
    if (wanted || stand->time() == step) keep(stand);
  };
  stand = latest(step, traced);
  if (stand && stand->modules() > control.max_modules) stand = nullptr;
  if (!stand) accept(std::make_shared<Stand>(stepper.first(traced)));
  while (stand->time() < step && stand->plants[0].memory[registers::stopped] == 0) {
    if (stand->time() >= limits::steps) {
      throw grammar.error(grammar.end_place, fmt::format("a model cannot go on past the limit of {} steps",
                                                         with_thousands(limits::steps)));
    }
    control.report(stand->time() / step);
    std::shared_ptr<Stand> next = spare ? std::move(spare) : std::make_shared<Stand>();
    if (!asks && stepper.leap(*stand, step, *next)) {
      accept(std::move(next));
      continue;
    }
    // Memory peaks in the last step, so the word before it goes as it is read. After a fault it is derived again.
    const bool consumes = own && !stand->traced() && stand->time() + 1 == step;
    try {
      consumes ? stepper.step_consuming(*own, *next) : stepper.step(*stand, *next);
    } catch (const Cancelled&) {
      throw;
    } catch (...) {
      if (!consumes) throw;
      stand = own = next = nullptr;
      step_to(step - 1, traced, control, stand);
      throw;
    }
    accept(std::move(next));
  }
}

// A timed word is always derived from the axiom in one go, so that rounding cannot depend on the times seen before.
void History::age_to(double time, bool traced, const Control& control, StandPtr& stand) const {
  const Grammar& grammar = compiled_.grammar;
  const Stand axiom = StandStepper(grammar, {}, control).first(traced);
  try {
    stand = std::make_shared<Stand>(advance(grammar, axiom, time, control));
  } catch (const Error&) {
    // Approach the fault in stages, to find a good time to show. A smaller budget keeps the refusal quick.
    Control modest = control;
    modest.max_modules = std::min(control.max_modules, limits::organs / 10);
    try {
      stand = std::make_shared<Stand>(advance(grammar, axiom, 0, modest));
      while (stand->time() < std::min<double>(time, limits::steps)) {
        const double stride = std::min(std::max(1.0, std::floor(stand->time() / 32)), time - stand->time());
        stand = std::make_shared<Stand>(advance(grammar, *stand, stride, modest));
      }
    } catch (const Error&) {  // The first fault is the one to report.
    }
    throw;
  }
}

Reached<StandPtr> History::at(double time, bool traced, const Control& control) const {
  Reached<StandPtr> reached;
  const Grammar& grammar = compiled_.grammar;
  try {
    if (grammar.timed) {
      age_to(time, traced, control, reached.value);
    } else {
      step_to(time, traced || grammar.reads_age, control, reached.value);
    }
  } catch (const Error& error) {
    reached.diagnostics.add(error.diagnostic());
  } catch (const std::bad_alloc&) {
    reached.diagnostics.add(
        grammar.error(grammar.places[0], "the model is past the limit of this computer's memory").diagnostic());
  }
  if (!reached.value) return reached;
  reached.time = reached.diagnostics.has_errors() ? reached.value->time() : time;
  for (const std::uint32_t notice : reached.value->plants[0].noticed)
    reached.diagnostics.add(grammar.program.notices[notice]);
  return reached;
}

}  // namespace meristem
