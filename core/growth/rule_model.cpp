#include "core/growth/rule_model.h"

#include "core/engine/word_text.h"
#include "core/growth/history.h"
#include "core/growth/interpreter.h"
#include "core/growth/painter.h"

namespace meristem {
namespace {

class RuleModel final : public Model {
 public:
  RuleModel(Blueprint blueprint, std::size_t cache_bytes)
      : blueprint_(std::move(blueprint)), history_(blueprint_, cache_bytes) {
    const Grammar& grammar = blueprint_.grammar;
    blueprint_.outline.is_random |= grammar.random;
    for (std::uint32_t i = 1; i < grammar.places.size(); ++i) {
      if (grammar.places[i].file != 0) continue;
      listed_rules_.push_back(i);
      blueprint_.outline.rules.push_back(grammar.places[i].span);
    }
  }

  Timeline timeline() const override {
    const Grammar& grammar = blueprint_.grammar;
    const System& system = grammar.systems[0];
    if (grammar.end == 0 && !grammar.timed && system.growth.rules.empty() && system.decomposition.rules.empty())
      return {};
    return {grammar.timed ? Timeline::Kind::time : Timeline::Kind::steps, grammar.end};
  }

  Reached<PlantPtr> plant_at(double time, const Control& control) const override {
    time = std::max(0.0, time);
    Reached<PlantPtr> reached;
    if (stage_time(time) != time) {
      if (PlantPtr plant = plant_between_steps(time, control, reached.diagnostics))
        return {plant, time, reached.diagnostics};
    }
    reached.time = draw_last_good(
        stage_time(time), true, control, reached.diagnostics, [&](const Stage& stage, Diagnostics& notices) {
          reached.value = std::make_shared<Plant>(draw_plant(blueprint_, stage, control, notices));
        });
    if (!reached.value) reached.value = std::make_shared<Plant>(empty_plant(blueprint_, 0));
    if (!reached.diagnostics.has_errors()) reached.time = time;
    return reached;
  }

  Reached<Totals> totals_at(double time, const Control& control) const override {
    time = std::max(0.0, time);
    // Only a whole plant can tell its shoot from its roots.
    if (stage_time(time) != time || blueprint_.drawing.uses(Op::set_role)) return Model::totals_at(time, control);
    Reached<Totals> reached;
    reached.time =
        draw_last_good(time, false, control, reached.diagnostics, [&](const Stage& stage, Diagnostics& notices) {
          reached.value = draw_totals(blueprint_, stage, control, notices);
        });
    return reached;
  }

  std::optional<Reached<Derivation>> derive(double time, const DerivationRequest& request,
                                            const Control& control) const override {
    auto [stage, reached, diagnostics] = history_.at(stage_time(std::max(0.0, time)), request.count_firings, control);
    Derivation derivation;
    if (stage) {
      derivation.modules = stage->word.size();
      if (request.word != nullptr) {
        const Word as_written = stage->unanswered.empty() ? Word{} : Word{stage->word.symbols, stage->unanswered};
        write_word(*request.word, blueprint_.grammar, stage->unanswered.empty() ? stage->word : as_written,
                   request.most_modules, control);
      }
      if (request.count_firings) count_firings(*stage, control, derivation, diagnostics);
    }
    return Reached<Derivation>{std::move(derivation), reached, std::move(diagnostics)};
  }

  Outline outline() const override { return blueprint_.outline; }

 private:
  double stage_time(double time) const { return blueprint_.grammar.timed ? time : std::floor(time); }

  /// Calls `draw` on the stage at `time`, or if that fails on ever earlier ones, and returns the time that worked.
  /// Only the first fault is reported.
  double draw_last_good(double time, bool traced, const Control& control, Diagnostics& diagnostics,
                        const std::function<void(const Stage&, Diagnostics&)>& draw) const {
    for (double back = 1;; back *= 2) {
      Reached<StagePtr> stage = history_.at(time, traced, control);
      bool drawn = false;
      try {
        if (stage.value) draw(*stage.value, stage.diagnostics);
        drawn = true;
      } catch (const Error& error) {
        if (!stage.diagnostics.has_errors()) stage.diagnostics.add(error.diagnostic());
      } catch (const std::bad_alloc&) {
        stage.diagnostics.add(
            blueprint_.grammar
                .error(blueprint_.grammar.places[0], "the plant is past the limit of this computer's memory")
                .diagnostic());
      }
      if (!diagnostics.has_errors()) diagnostics.add(stage.diagnostics);
      if (drawn || stage.time == 0) return stage.time;
      time = std::max(0.0, std::ceil(stage.time) - back);
    }
  }

  /// Null after a fault, or if the model has stopped itself.
  PlantPtr plant_between_steps(double time, const Control& control, Diagnostics& diagnostics) const {
    const double step = std::floor(time);
    try {
      std::shared_ptr<const Passage> passage = known_passage(step);
      if (!passage) {
        const StagePtr before = history_.at(step, true, control).value;
        const Reached<StagePtr> after = history_.at(step + 1, true, control);
        if (after.diagnostics.has_errors()) diagnostics.add(after.diagnostics);
        if (!before || !after.value || after.value->time != step + 1) return nullptr;
        passage = std::make_shared<Passage>(blueprint_, *before, *after.value, control);
        const std::scoped_lock lock(mutex_);
        passage_ = passage;
        passage_step_ = step;
      }
      return std::make_shared<Plant>(draw_plant(blueprint_, *passage, time, control));
    } catch (const Error& error) {
      diagnostics.add(error.diagnostic());
    } catch (const std::bad_alloc&) {
      diagnostics.add(blueprint_.grammar
                          .error(blueprint_.grammar.places[0], "the plant is past the limit of this computer's memory")
                          .diagnostic());
    }
    return nullptr;
  }

  std::shared_ptr<const Passage> known_passage(double step) const {
    const std::scoped_lock lock(mutex_);
    return passage_step_ == step ? passage_ : nullptr;
  }

  void count_firings(const Stage& stage, const Control& control, Derivation& derivation,
                     Diagnostics& diagnostics) const {
    std::vector<std::size_t> drawn(blueprint_.grammar.places.size());
    try {
      Interpreter reader(blueprint_.grammar, blueprint_.drawing, stage, control);
      reader.count_into(drawn);
      reader.read(stage.word.size(), [](const Action&, const double*, const Provenance&, const double*) {});
    } catch (const Error& error) {
      diagnostics.add(error.diagnostic());
    }
    for (const std::uint32_t rule : listed_rules_) {
      derivation.fired_last.push_back(stage.fired_last[rule] + drawn[rule]);
      derivation.fired_so_far.push_back(stage.fired_so_far[rule] + drawn[rule]);
    }
  }

  Blueprint blueprint_;
  History history_;
  std::vector<std::uint32_t> listed_rules_;  ///< For each rule of the outline, its place in the grammar.
  mutable std::mutex mutex_;
  mutable std::shared_ptr<const Passage> passage_;  ///< The latest, which a scrub uses again and again.
  mutable double passage_step_ = -1;
};

}  // namespace

ModelPtr make_rule_model(Blueprint blueprint, std::size_t cache_bytes) {
  return std::make_shared<RuleModel>(std::move(blueprint), cache_bytes);
}

}  // namespace meristem
