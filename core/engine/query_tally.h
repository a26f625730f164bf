#pragma once

#include <limits>

#include "core/engine/grammar.h"
#include "core/engine/machine.h"

namespace meristem {

/// A query's answer in the making. A term that is not a number spoils it, so that the fault shows.
class QueryTally {
 public:
  using Fold = ModuleQuery::Fold;

  QueryTally() = default;
  explicit QueryTally(double term) : value_(term), count_(1) {}

  void add(Fold fold, double term) {
    if (std::bit_cast<std::uint64_t>(term) != nothing_found) add(fold, term, 1);
  }
  void add(Fold fold, const QueryTally& other) {
    if (other.count_ > 0) add(fold, other.value_, other.count_);
  }
  double result(Fold fold) const {
    if (count_ == 0) return std::bit_cast<double>(nothing_found);
    return fold == Fold::mean ? value_ / static_cast<double>(count_) : value_;
  }

 private:
  void add(Fold fold, double value, std::int64_t count) {
    if (fold <= Fold::mean) {
      value_ += value;
    } else if (count_ == 0 || (fold == Fold::min ? value < value_ : value > value_) || std::isnan(value)) {
      value_ = value;
    }
    count_ += count;
  }

  double value_ = 0;
  std::int64_t count_ = 0;
};

/// The term of a module that the query's condition leaves out.
inline constexpr double left_out = std::bit_cast<double>(nothing_found);

/// Works out what a module that a query has found adds to its answer.
class TermReader {
 public:
  TermReader(const Grammar& grammar, std::uint32_t query)
      : query_(&grammar.queries[query]), arity_(grammar.symbols[query_->symbol].arity), index_(query) {
    const Register source = query_->term.result.source;
    is_parameter_ = query_->filter.accepted == Condition::always && query_->filter.code.empty() &&
                    query_->term.code.empty() && source >= query_->parameters && source < query_->parameters + arity_ &&
                    query_->term.result.scale == 1 && query_->term.result.offset == 0;
  }

  const ModuleQuery& query() const { return *query_; }

  /// `machine` holds the variables of the module's plant, and has the module as its asker.
  [[gnu::always_inline]] double term(Machine& machine, const double* slots, double age) const {
    const ModuleQuery& query = *query_;
    const Operand& result = query.term.result;
    if (is_parameter_) return slots[result.source - query.parameters];
    double* const memory = machine.memory.data();
    if (arity_ > 0) memory[query.parameters] = slots[0];
    for (std::size_t i = 1; i < arity_; ++i) memory[query.parameters + i] = slots[i];
    if (query.reads_age) memory[registers::age] = age;
    if (query.random) draw_for(machine, slots);
    machine.run(query.filter.code);
    if (query.filter.accepted != Condition::always) {
      const double left = machine.value(query.filter.left);
      const double right = machine.value(query.filter.right);
      if (left * 0 + right * 0 != 0) return std::numeric_limits<double>::quiet_NaN();
      if (!query.filter.accepts(left, right)) return left_out;
    }
    return machine.evaluate(query.term);
  }

 private:
  /// Every asker sees the same draws for a module, and each step brings new ones.
  void draw_for(Machine& machine, const double* slots) const {
    const std::uint64_t key = child_key(~std::bit_cast<std::uint64_t>(slots[arity_]), index_);
    machine.random = Random(child_key(key, std::bit_cast<std::uint64_t>(machine.memory[registers::step])));
  }

  const ModuleQuery* query_;
  std::size_t arity_;
  std::uint32_t index_;
  bool is_parameter_;  ///< The term is one of the module's own, and so needs no machine.
};

/// The tally of what lies above, along a walk from a word's end to its start; or of what lies below, the other way.
class PathTally {
 public:
  /// `outer` keeps the tallies of the branches that the walk has left.
  PathTally(const ModuleQuery& query, std::vector<QueryTally>& outer)
      : outer_(&outer),
        fold_(query.fold),
        looks_above_(query.looks_above()),
        nearest_only_(query.scope == ModuleQuery::Scope::just_above || query.scope == ModuleQuery::Scope::just_below) {}

  /// For the module that the walk comes to next.
  double result() const { return tally_.result(fold_); }

  /// Returns the new result(). In a pass, the next module waits for it, so it goes through no memory.
  [[gnu::always_inline]] double see(double term) {
    if (nearest_only_ && !std::isnan(term)) {
      tally_ = QueryTally(term);
      return term;
    }
    QueryTally tally = nearest_only_ ? QueryTally() : tally_;
    tally.add(fold_, term);
    return (tally_ = tally).result(fold_);
  }

  [[gnu::always_inline]] void see_bracket(Part part) {
    if (part == (looks_above_ ? Part::close_branch : Part::open_branch)) {
      outer_->push_back(QueryTally(tally_));  // A copy, so that the tally itself can stay in registers.
      if (looks_above_) tally_ = {};
    } else if (!outer_->empty()) {
      const QueryTally inner = std::exchange(tally_, outer_->back());
      outer_->pop_back();
      if (looks_above_) tally_.add(fold_, inner);
    }
  }

 private:
  std::vector<QueryTally>* outer_;
  QueryTally::Fold fold_;
  bool looks_above_, nearest_only_;
  QueryTally tally_;
};

}  // namespace meristem
