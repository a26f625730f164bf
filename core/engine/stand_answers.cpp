#include "core/engine/stand_answers.h"

#include <fmt/format.h>
#include <tbb/task_arena.h>

#include "core/base/text.h"
#include "core/engine/in_order.h"
#include "core/engine/limits.h"
#include "core/engine/word_walk.h"

namespace meristem {

StandAnswers::StandAnswers(const Grammar& grammar, const Stand& stand, double step, const Locator& locate,
                           const Control& control, const std::vector<std::vector<double>>* memories, Rows* rows)
    : grammar_(grammar),
      stand_(stand),
      step_(step),
      locate_(locate),
      control_(control),
      findings_(grammar.queries.size() * stand.plants.size()),
      known_rows_(findings_.size()),
      rows_(rows != nullptr ? *rows : own_rows_) {
  rows_.resize(findings_.size());
  known_ = known_rows_.data();
  known_per_plant_ = grammar.queries.size();
  for (std::size_t plant = 0; plant < stand.plants.size(); ++plant)
    memories_.push_back(memories != nullptr ? &(*memories)[plant] : &stand.plants[plant].memory);
}

Machine StandAnswers::machine_for(std::size_t plant) const {
  Machine machine(grammar_.program, *memories_[plant], control_);
  machine.memory[registers::step] = machine.memory[registers::age] = step_;
  machine.asker = {this, plant};
  return machine;
}

double StandAnswers::answer(std::uint32_t query, double radius, Machine& machine) const {
  const Asker& asker = machine.asker;
  const Findings& found = findings(query, asker.plant);
  if (found.nearby) return found.nearby->answer(radius, memories_, machine);
  return *known(query, asker.plant, asker.module);
}

void StandAnswers::prepare(std::uint32_t query) const {
  for (std::size_t plant = 0; plant < stand_.plants.size(); ++plant) findings(query, plant);
}

const StandAnswers::Findings& StandAnswers::findings(std::uint32_t query, std::size_t plant) const {
  const ModuleQuery::Scope scope = grammar_.queries[query].scope;
  if (scope == ModuleQuery::Scope::stand || scope == ModuleQuery::Scope::within) plant = 0;
  Findings& found = findings_[plant * grammar_.queries.size() + query];
  tbb::collaborative_call_once(found.once, [&] {
    find(query, plant, found);
    found.ready = true;
  });
  if (!found.ready) throw Cancelled();  // A fault elsewhere has ended the work that asked.
  return found;
}

void StandAnswers::find(std::uint32_t query, std::size_t plant, Findings& found) const {
  const ModuleQuery& asked = grammar_.queries[query];
  const std::size_t row = plant * known_per_plant_ + query;
  if (asked.looks_above() || asked.looks_below()) {
    asked.looks_above() ? follow_paths<true>(query, plant, rows_[row]) : follow_paths<false>(query, plant, rows_[row]);
    known_[row].stride = 1;
    known_[row].first = rows_[row].data();
    return;
  }
  if (asked.scope == ModuleQuery::Scope::within && locate_) {
    found.nearby = std::make_unique<NearbyModules>(grammar_, query, stand_, positions(), control_);
    return;
  }
  const std::size_t end = asked.scope == ModuleQuery::Scope::plant ? plant + 1 : stand_.plants.size();
  QueryTally tally;
  for (std::size_t each = plant; each < end && asked.scope != ModuleQuery::Scope::within; ++each)
    tally.add(asked.fold, tally_of_plant(query, each));
  found.of_all = tally.result(asked.fold);
  for (std::size_t each = plant; each < end; ++each) known_[each * known_per_plant_ + query].first = &found.of_all;
}

template <typename Receive>
[[gnu::flatten]] void StandAnswers::read_terms(std::uint32_t query, std::size_t plant, Stretch stretch,
                                               Receive receive) const {
  control_.check();
  const Snapshot& snapshot = stand_.plants[plant];
  const TermReader terms(grammar_, query);
  const Symbol wanted = terms.query().symbol;
  const bool reads_age = terms.query().reads_age;
  const double* const values = snapshot.word.values.data();
  Machine machine = machine_for(plant);
  walk_stretch<false>(grammar_, snapshot.word, stretch, [&](std::size_t module, Symbol symbol, Part, std::size_t slot) {
    if (symbol != wanted) return;
    machine.asker.module = module;
    receive(module, terms.term(machine, values + slot, reads_age ? age_of(snapshot, module) : 0));
  });
}

QueryTally StandAnswers::tally_of_plant(std::uint32_t query, std::size_t plant) const {
  const ModuleQuery::Fold fold = grammar_.queries[query].fold;
  const std::vector<Stretch> stretches = stretches_of(grammar_, stand_.plants[plant].word, false);
  std::vector<QueryTally> parts(stretches.size());
  QueryTally whole;
  each_in_order(
      stretches.size(),
      [&](std::size_t i) {
        QueryTally part;
        read_terms(query, plant, stretches[i], [&](std::size_t, double term) { part.add(fold, term); });
        parts[i] = part;
      },
      [&](std::size_t i) { whole.add(fold, parts[i]); });
  return whole;
}

// All cores work out the terms, into the places of the answers. One follows them, and turns the terms into answers.
template <bool above>
void StandAnswers::follow_paths(std::uint32_t query, std::size_t plant, BigVector<double>& answers) const {
  const Word& word = stand_.plants[plant].word;
  if ((answers_kept_ += word.size()) > limits::query_answers) {
    throw grammar_.error(grammar_.queries[query].place,
                         fmt::format("the modules times the queries above and below them are past the limit of {}",
                                     with_thousands(limits::query_answers)),
                         "stop sooner, or ask once and name the answer with 'where'");
  }
  answers.clear();
  answers.resize(word.size() + 1);  // Never empty, so that they have an address.
  const std::vector<Stretch> stretches = stretches_of(grammar_, word, above);
  std::vector<QueryTally> outer;
  PathTally so_far(grammar_.queries[query], outer);
  each_in_order(
      stretches.size(),
      [&, answer = answers.data()](std::size_t i) {
        read_terms(query, plant, stretches[i], [answer](std::size_t module, double term) { answer[module] = term; });
      },
      [&](std::size_t i) __attribute__((flatten)) {
        const Symbol wanted = grammar_.queries[query].symbol;
        double* const answer = answers.data();
        PathTally tally = so_far;
        double result = tally.result();
        const auto visit = [&](std::size_t module, Symbol symbol, Part part, std::size_t) {
          const double term = std::exchange(answer[module], result);
          if (is_bracket(part)) {
            tally.see_bracket(part);
            result = tally.result();
          }
          if (symbol == wanted) result = tally.see(term);
        };
        walk_stretch<above>(grammar_, word, stretches[i], visit);
        so_far = tally;
      });
}

const ModulePositions& StandAnswers::positions() const {
  const std::scoped_lock lock(locating_);
  // While it waits for its own tasks, this thread must take up none that would wait for the lock.
  if (positions_.empty()) tbb::this_task_arena::isolate([this] { positions_ = locate_(stand_); });
  return positions_;
}

}  // namespace meristem
