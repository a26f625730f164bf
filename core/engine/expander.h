#pragma once

#include "core/base/limits.h"
#include "core/engine/matcher.h"

namespace meristem {

/// The error for a model that has outgrown its budget of modules.
Error over_budget(const Grammar& grammar, const Matcher& matcher, const Control& control);

/// Applies decomposition or interpretation rules to a successor, again and again, depth first.
class Expander {
 public:
  Expander(const Grammar& grammar, Matcher& matcher, const Control& control)
      : grammar_(&grammar), matcher_(&matcher), control_(&control) {}

  /// Expands the successor of `rule`, which the matcher has just chosen, by the rules of `set`. `depth` is 1 if `rule`
  /// is one of them, and else 0. Each module that is left goes to `emit(symbol, slots, rule that wrote it, its depth,
  /// whether it is the first predecessor living on)`. Each that is replaced in turn goes to `replace(symbol, slots, the
  /// depth of its successor)`.
  template <typename Emit, typename Replace>
  void expand(const RuleSet& set, const Rule& rule, int depth, Site site, std::uint64_t salt, Emit&& emit,
              Replace&& replace) {
    Level level = enter(rule, depth, true, 0);
    while (true) {
      const Successor& successor = level.rule->successor;
      if (level.item == successor.symbols.size()) {
        if (outer_.empty()) return;
        level = outer_.back();
        outer_.pop_back();
        continue;
      }
      const Symbol* const symbols = successor.symbols.data();
      const RuleSet::Entry& entry = set.entries[symbols[level.item]];
      const bool continues = level.continues && successor.continues[level.item] != 0;
      const Modules modules{symbols + level.item, symbols + successor.symbols.size(), slots_.data() + level.slot};
      const bool may_apply = entry.count > 0 && (!set.max_depth || level.depth < *set.max_depth);
      const Rule* inner = may_apply ? matcher_->choose(set, modules, site, salt + level.depth) : nullptr;
      if (inner == nullptr) {
        emit(*modules.symbols, modules.values, *level.rule, level.depth, continues);
        ++level.item;
        level.slot += entry.slots;
      } else {
        replace(*modules.symbols, modules.values, level.depth + 1);
        level.item += inner->predecessor.size();
        level.slot += inner->predecessor_slots;
        outer_.push_back(level);
        level = enter(*inner, level.depth + 1, continues, level.end_slot);
      }
    }
  }

  std::size_t work() const { return work_; }
  void check_work(std::size_t work) const;
  /// Starts the count of work afresh.
  void reset() {
    work_ = 0;
    next_check_ = 0;
    outer_.clear();
  }

  std::size_t* firings = nullptr;  ///< If set, counts the applications of each of Grammar::places.

 private:
  struct Level {
    const Rule* rule;
    std::size_t item, slot, end_slot;
    int depth;
    bool continues;
  };

  Level enter(const Rule& rule, int depth, bool continues, std::size_t slot) {
    const std::size_t end_slot = slot + rule.successor.values.size();
    work_ += rule.successor.symbols.size() + 1;
    if (work_ > next_check_ || depth > limits::rule_depth || end_slot > slots_.size()) make_room(rule, depth, end_slot);
    if (firings != nullptr) ++firings[rule.place];
    matcher_->produce(rule, slots_.data() + slot);
    return {&rule, 0, slot, end_slot, depth, continues};
  }
  /// Also checks the limits, and for a cancel.
  void make_room(const Rule& rule, int depth, std::size_t slots);

  const Grammar* grammar_;
  Matcher* matcher_;
  const Control* control_;
  std::vector<Level> outer_;
  std::vector<double> slots_;
  std::size_t work_ = 0;
  std::size_t next_check_ = 0;
};

}  // namespace meristem
