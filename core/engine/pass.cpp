#include "core/engine/pass.h"

#include "core/engine/in_order.h"
#include "core/engine/matcher.h"
#include "core/engine/word_walk.h"

namespace meristem {
namespace {

/// Answers the queries that look where a pass has been, from what it has seen. It hands on the others.
class FollowingQueries final : public Answers {
 public:
  FollowingQueries(const Grammar& grammar, const Pass& pass, const StandAnswers& found)
      : found_(found), rows_(grammar.queries.size()), outer_(pass.queries.size()) {
    known_ = rows_.data();
    followers_.reserve(pass.queries.size());
    for (const std::uint32_t query : pass.queries) {
      if (!grammar.queries[query].follows_pass) continue;
      followers_.push_back(
          {grammar.queries[query].symbol, {grammar, query}, {grammar.queries[query], outer_[followers_.size()]}});
      rows_[query].first = &followers_.back().answer;
    }
  }

  bool empty() const { return followers_.empty(); }

  double answer(std::uint32_t query, double radius, Machine& machine) const override {
    return found_.answer(query, radius, machine);
  }

  /// A query comes before those inside it, which so have yet to see this module.
  [[gnu::always_inline]] void see(Machine& machine, Symbol symbol, Part part, const double* slots, double age) {
    for (Follower& follower : followers_) {
      if (is_bracket(part)) {
        follower.tally.see_bracket(part);
        follower.answer = follower.tally.result();
      }
      if (symbol == follower.symbol) follower.answer = follower.tally.see(follower.terms.term(machine, slots, age));
    }
  }

 private:
  struct Follower {
    Symbol symbol;
    TermReader terms;
    PathTally tally;
    double answer = left_out;
  };

  const StandAnswers& found_;
  std::vector<KnownAnswers> rows_;
  std::vector<std::vector<QueryTally>> outer_;
  std::vector<Follower> followers_;
};

struct PassWalk {
  const Grammar& grammar;
  const RuleSet& rules;
  Snapshot& snapshot;
  std::uint64_t salt;

  /// Returns how often each rule fired. `following` is null if no query follows the pass.
  template <bool basipetal>
  std::vector<std::size_t> over(Stretch stretch, Matcher& matcher, FollowingQueries* following) const {
    const RuleSet::Entry* const entries = rules.entries.data();
    const Symbol* const symbols = snapshot.word.symbols.data();
    double* const values = snapshot.word.values.data();
    const bool reads_age = grammar.reads_age;
    std::vector<std::size_t> fired(grammar.places.size());
    Machine& machine = matcher.machine;
    const auto visit = [&](std::size_t module, Symbol symbol, Part part, std::size_t slot)
        __attribute__((always_inline)) {
      const double age = reads_age ? age_of(snapshot, module) : 0;
      machine.asker.module = module;
      if (const RuleSet::Entry& entry = entries[symbol]; entry.has_rules()) {
        machine.memory[registers::age] = age;
        const Rule* rule = entry.is_plain
                               ? matcher.choose_plainly(rules, entry, values + slot, module)
                               : matcher.choose(rules, {symbols + module, symbols + module + 1, values + slot},
                                                {module, module}, salt);
        if (rule != nullptr) {
          matcher.produce(*rule, values + slot);
          ++fired[rule->place];
        }
      }
      if (following != nullptr) following->see(machine, symbol, part, values + slot, age);
    };
    walk_stretch<basipetal>(grammar, snapshot.word, stretch, visit);
    return fired;
  }
};

}  // namespace

void run_pass(const Grammar& grammar, std::size_t pass, std::size_t plant, Snapshot& snapshot,
              const StandAnswers& found, const Control& control) {
  const System& system = grammar.systems[0];
  const Pass& taken = system.passes[pass];
  FollowingQueries following(grammar, taken, found);
  Neighbours neighbours;
  if (taken.rules.has_contexts) neighbours.build(grammar, system, snapshot.word);
  // Apart from the draws of growth, of decomposition, and of the other passes.
  const std::uint64_t salt = (static_cast<std::uint64_t>(snapshot.time) << 32U) + (1ULL << 31U) + pass;
  const PassWalk walk{grammar, taken.rules, snapshot, salt};
  const std::vector<Stretch> stretches = stretches_of(grammar, snapshot.word, taken.is_basipetal);
  std::vector<std::vector<std::size_t>> fired(stretches.size());

  const auto go_over = [&](std::size_t i) {
    control.check();
    Matcher matcher(grammar, snapshot.memory, control);
    FollowingQueries* const follows = following.empty() ? nullptr : &following;
    matcher.machine.asker = {follows != nullptr ? static_cast<const Answers*>(follows) : &found, plant};
    matcher.neighbours = &neighbours;
    fired[i] = taken.is_basipetal ? walk.over<true>(stretches[i], matcher, follows)
                                  : walk.over<false>(stretches[i], matcher, follows);
  };
  const auto count = [&](std::size_t i) {
    for (std::size_t rule = 0; rule < snapshot.fired_last.size(); ++rule) {
      snapshot.fired_last[rule] += fired[i][rule];
      snapshot.fired_so_far[rule] += fired[i][rule];
    }
  };
  if (following.empty() && !taken.rules.has_contexts) return each_in_order(stretches.size(), go_over, count);
  // Each module waits for the new values of those before it.
  for (std::size_t i = 0; i < stretches.size(); ++i) {
    go_over(i);
    count(i);
  }
}

}  // namespace meristem
