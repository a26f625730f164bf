#include "core/engine/stand_stepper.h"

#include <tbb/parallel_for.h>

#include "core/engine/pass.h"
#include "core/engine/timed.h"

namespace meristem {
namespace {

void check_budget(const Grammar& grammar, std::size_t modules, const Snapshot& latest, const Control& control) {
  if (modules <= control.max_modules) return;
  Matcher matcher(grammar, latest.memory, control);
  matcher.machine.memory[registers::step] = latest.time;
  throw over_budget(grammar, matcher, control);
}

}  // namespace

Stand StandStepper::first(bool traced) const {
  Stand stand;
  std::size_t modules = 0;
  for (std::size_t plant = 0; plant < grammar_.plant_count; ++plant) {
    control_.check();
    const Snapshot& axiom = stand.plants.emplace_back(stepper_.first(traced, plant));
    check_budget(grammar_, modules += axiom.word.size(), axiom, control_);
  }
  return stand;
}

void StandStepper::step(const Stand& stand, Stand& next, Stand* consumed) {
  const Memories memories = assign_variables(stand);
  next.plants.resize(stand.plants.size());
  if (stand.plants.size() > 1) {
    rewrite_plants(stand, memories, next);
  } else {
    const StandAnswers answers(grammar_, stand, stand.time() + 1, locate_, control_, &memories, &rows_);
    Word* const spent = consumed != nullptr && grammar_.queries.empty() ? &consumed->plants[0].word : nullptr;
    stepper_.step(stand.plants[0], memories[0], {&answers}, next.plants[0], spent);
  }
  run_passes(next);
}

// Each assignment is worked out for all plants before any receives it, so that none sees another's too soon.
StandStepper::Memories StandStepper::assign_variables(const Stand& stand) const {
  Memories memories;
  for (const Snapshot& plant : stand.plants) memories.push_back(plant.memory);
  if (grammar_.each_step.empty()) return memories;
  const double step = stand.time() + 1;
  const StandAnswers answers(grammar_, stand, step, locate_, control_, &memories);
  std::uint64_t salt = 0;
  for (const Assignment& assignment : grammar_.each_step) {
    const std::vector<double> values = evaluate_for_plants(grammar_, assignment.value, answers, salt++);
    for (std::size_t plant = 0; plant < values.size(); ++plant) {
      if (!std::isfinite(values[plant])) throw Error(grammar_.not_finite(Severity::error, assignment, step));
      memories[plant][assignment.target] = values[plant];
    }
  }
  return memories;
}

void StandStepper::rewrite_plants(const Stand& stand, const Memories& memories, Stand& next) const {
  std::optional<StandAnswers> answers;
  answers.emplace(grammar_, stand, stand.time() + 1, locate_, control_, &memories);
  std::atomic<std::size_t> modules = 0;
  const auto rewrite = [&](const tbb::blocked_range<std::size_t>& plants) {
    Stepper stepper(grammar_, control_);
    Snapshot roomy;  // A word is written with room to spare, which thousands of small plants cannot each keep.
    for (std::size_t plant = plants.begin(); plant < plants.end(); ++plant) {
      stepper.step(stand.plants[plant], memories[plant], {&*answers, plant}, roomy);
      check_budget(grammar_, modules += roomy.word.size(), roomy, control_);
      next.plants[plant] = roomy;
    }
  };
  const tbb::blocked_range<std::size_t> all(0, stand.plants.size());
  try {
    tbb::parallel_for(all, rewrite);
  } catch (const Error&) {
    modules = 0;
    answers.emplace(grammar_, stand, stand.time() + 1, locate_, control_, &memories);
    rewrite(all);  // In order, so that the fault that is reported does not depend on the threads.
    throw;
  }
}

void StandStepper::run_passes(Stand& stand) const {
  const std::vector<Pass>& passes = grammar_.systems[0].passes;
  for (std::size_t pass = 0; pass < passes.size(); ++pass) {
    const StandAnswers found(grammar_, stand, stand.time(), locate_, control_);
    for (const std::uint32_t query : passes[pass].queries) {
      if (!grammar_.queries[query].follows_pass) found.prepare(query);
    }
    std::vector<std::exception_ptr> faults(stand.plants.size());
    const auto run = [&](std::size_t plant) {
      try {
        run_pass(grammar_, pass, plant, stand.plants[plant], found, control_);
      } catch (const Error&) {
        faults[plant] = std::current_exception();
      }
    };
    faults.size() == 1 ? run(0) : tbb::parallel_for(std::size_t{0}, faults.size(), run);
    for (const std::exception_ptr& fault : faults) {
      if (fault) std::rethrow_exception(fault);
    }
  }
}

std::vector<double> evaluate_for_plants(const Grammar& grammar, const Formula& formula, const StandAnswers& answers,
                                        std::uint64_t salt) {
  std::vector<double> values;
  for (std::size_t plant = 0; plant < grammar.plant_count; ++plant) {
    Machine machine = answers.machine_for(plant);
    const std::uint64_t key = child_key(child_key(grammar.seed_of(plant), 4), salt);
    machine.random = Random(child_key(key, std::bit_cast<std::uint64_t>(machine.memory[registers::step])));
    values.push_back(machine.evaluate(formula));
  }
  return values;
}

Stand advance(const Grammar& grammar, const Stand& stand, double duration, const Control& control) {
  Stand next;
  std::size_t modules = 0;
  for (const Snapshot& plant : stand.plants) {
    control.check();
    const Snapshot& older = next.plants.emplace_back(advance(grammar, plant, duration, control));
    check_budget(grammar, modules += older.word.size(), older, control);
  }
  return next;
}

}  // namespace meristem
