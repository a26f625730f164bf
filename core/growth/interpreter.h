#pragma once

#include "core/engine/rewriter.h"
#include "core/engine/stand_answers.h"
#include "core/growth/compiled_rules.h"
#include "core/growth/organ_parameters.h"

namespace meristem {

/// Reads a snapshot's word as turtle commands, through the interpretation rules. Throws Error.
class Interpreter {
 public:
  /// `parameters`, if set, receives those of the modules that draw.
  Interpreter(const CompiledRules& compiled, const Snapshot& snapshot, const Asker& asker, OrganParameters* parameters,
              const Control& control);
  Interpreter(const Interpreter&) = delete;
  Interpreter& operator=(const Interpreter&) = delete;

  /// Goes on up to the module `end`, and calls `perform(action, arguments, provenance, slots)` for each command.
  /// `slots` are those of the command's module.
  template <typename Perform>
  void read(std::size_t end, Perform&& perform) {
    for (at_ = pass_cut(at_, end, perform); at_.module < end;) {
      if (at_.module >= next_check_) check(at_.module);
      const std::size_t last = std::min(end, next_check_);
      read_plainly(last, perform);
      if (at_.module < last) at_ = pass_cut(read_slowly(at_, provenance_of(at_.module), perform), end, perform);
    }
  }

  /// Goes on from elsewhere: from a bracket, or from just after one.
  void go_to(WordPlace place) {
    at_ = place;
    table_ = 0;
  }
  /// Returns the work of its interpretation rules, which counts against the budget, and starts the count afresh.
  std::size_t take_work() {
    const std::size_t work = expander_.work();
    expander_.reset();
    return work;
  }
  void check_work(std::size_t work) const { expander_.check_work(work); }

  /// Has the applications of each interpretation rule added to `firings`.
  void count_into(std::vector<std::size_t>& firings) { expander_.firings = firings.data(); }
  const std::set<std::uint32_t>& noticed() const { return matcher_.machine.noticed; }

 private:
  /// Interpretation draws the same numbers at every step, and others than growth and decomposition do.
  static constexpr std::uint64_t salt = 1ULL << 63U;

  /// Goes on for as long as each module is simply a command.
  template <typename Perform>
  [[gnu::flatten, gnu::noinline]] void read_plainly(std::size_t end, const Perform perform) {
    const Word& word = snapshot_.word;
    const Lineage* const lineage = snapshot_.traced ? word.lineage.data() : nullptr;
    const Symbol* const symbols = word.symbols.data();
    std::uint32_t table = table_;
    const Action* actions = drawing_.tables[table].data();
    const RuleSet::Entry* const entries = systems_.current().interpretation.entries.data();
    const double* slots = word.values.data() + at_.slot;
    Action::Arguments scratch;
    Provenance provenance;
    std::size_t module = at_.module;
    for (; module < end; ++module) {
      const RuleSet::Entry& entry = entries[symbols[module]];
      if (entry.has_rules() || entry.special) break;
      const Action& action = actions[symbols[module]];
      if (action.next_table != table) [[unlikely]]
        actions = drawing_.tables[table = action.next_table].data();
      if (lineage != nullptr) provenance = {lineage[module].rule, 0, lineage[module].birth};
      const double* const own = std::exchange(slots, slots + entry.slots);
      if (action.op != Op::none) perform(action, action.arguments(own, scratch), provenance, own);
    }
    table_ = table;
    at_ = {module, static_cast<std::size_t>(slots - word.values.data())};
  }

  /// Goes on for as long as a cut that was drawn hides the modules.
  template <typename Perform>
  WordPlace pass_cut(WordPlace at, std::size_t end, Perform& perform) {
    while (cut_depth_ > 0 && at.module < end) {
      if (at.module >= next_check_) check(at.module);
      at = read_slowly(at, provenance_of(at.module), perform);
    }
    return at;
  }

  template <typename Perform>
  [[gnu::flatten, gnu::noinline]] WordPlace read_slowly(WordPlace at, const Provenance provenance,
                                                        const Perform perform) {
    const Word& word = snapshot_.word;
    const Modules modules{word.symbols.data() + at.module, word.symbols.data() + word.size(),
                          word.values.data() + at.slot};
    const auto command = [&](Symbol symbol, const double* slots, std::uint32_t drawn, int depth) {
      const Action& action = drawing_.tables[table_][symbol];
      table_ = action.next_table;
      if (drawing_.drawn_cuts_act && is_cut_off(grammar_.symbols[symbol].part, drawn != 0) && action.op != Op::query)
        return;
      Action::Arguments scratch;
      if (action.op == Op::none) return;
      const std::uint32_t record = parameters_ != nullptr ? parameters_->record(symbol, slots, records_[depth]) : 0;
      perform(action, action.arguments(slots, scratch), Provenance{provenance.made, drawn, provenance.birth, record},
              slots);
    };
    const auto replace = [&](Symbol symbol, const double* slots, int depth) {
      if (parameters_ == nullptr) return;
      records_.resize(depth + 1);
      records_[depth] = parameters_->record(symbol, slots, records_[depth - 1]);
    };
    const RuleSet& rules = systems_.current().interpretation;
    matcher_.machine.memory[registers::age] = grammar_.timed ? word.ages[at.module] : snapshot_.time - provenance.birth;
    if (const Rule* rule = matcher_.choose(rules, modules, {at.module, at.module}, salt)) {
      const std::size_t count = rule->predecessor.size();
      replace(*modules.symbols, modules.values, 1);
      expander_.expand(
          rules, *rule, 1, {at.module, at.module + count - 1}, salt,
          [&](Symbol symbol, const double* slots, const Rule& writer, int depth, bool) {
            command(symbol, slots, writer.place, depth);
          },
          replace);
      return {at.module + count, at.slot + rule->predecessor_slots};
    }
    const SymbolInfo& info = grammar_.symbols[*modules.symbols];
    if (info.part == Part::cut && !drawing_.draws_past_cut) return after_cut(grammar_, word, at);
    if (info.part == Part::open_system) systems_.enter(*modules.symbols, modules.values);
    if (info.part == Part::close_system) systems_.leave();
    command(*modules.symbols, modules.values, 0, 0);
    return {at.module + 1, at.slot + info.slots};
  }

  Provenance provenance_of(std::size_t module) const {
    if (!snapshot_.traced) return {};
    return {snapshot_.word.lineage[module].rule, 0, snapshot_.word.lineage[module].birth};
  }
  /// Follows the cuts that are `drawn`, and the brackets that end them.
  bool is_cut_off(Part part, bool drawn) {
    if (cut_depth_ == 0) cut_depth_ = drawn && part == Part::cut ? 1 : 0;
    if (cut_depth_ > 0) cut_depth_ += (part == Part::open_branch ? 1 : 0) - (part == Part::close_branch ? 1 : 0);
    return cut_depth_ > 0;
  }
  void check(std::size_t module);

  const Grammar& grammar_;
  const Drawing& drawing_;
  const Snapshot& snapshot_;
  const Control& control_;
  Matcher matcher_;
  Expander expander_;
  Neighbours neighbours_;
  SystemStack systems_;
  OrganParameters* parameters_;
  std::vector<std::uint32_t> records_{0};  ///< For each depth of interpretation, that of the modules being replaced.
  std::uint32_t table_ = 0;
  WordPlace at_;
  std::int64_t cut_depth_ = 0;  ///< Of brackets, from 1 at the cut.
  std::size_t next_check_ = 0;
};

/// Gives the interpreters of a stand's plants, and answers the queries of their rules.
class StandReading {
 public:
  StandReading(const CompiledRules& compiled, const Stand& stand, Locator locate, const Control& control)
      : compiled_(compiled),
        stand_(stand),
        control_(control),
        locate_(std::move(locate)),
        answers_(compiled.grammar, stand, stand.time(), locate_, control) {}

  Interpreter of_plant(std::size_t plant, OrganParameters* parameters = nullptr) const {
    return {compiled_, stand_.plants[plant], {&answers_, plant}, parameters, control_};
  }

 private:
  const CompiledRules& compiled_;
  const Stand& stand_;
  const Control& control_;
  Locator locate_;
  StandAnswers answers_;
};

}  // namespace meristem
