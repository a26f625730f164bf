#pragma once

#include <limits>

#include "core/engine/matcher.h"
#include "core/engine/snapshot.h"

namespace meristem {

/// Takes modules of a timed word through the time that they have left, depth first. Throws Error.
class Ageing {
 public:
  struct Module {
    double age;
    double left;            ///< The time that it has yet to live through.
    double least_left;      ///< The least that any of its ancestors had.
    std::size_t slot;       ///< The first of its own.
    std::size_t slots_end;  ///< Of the successor that it is part of.
    Lineage lineage;
    std::int32_t idle;  ///< Generations since time last moved on.
    Symbol symbol;
  };
  /// Modules that wait, with the leftmost last.
  struct Pile {
    BigVector<Module> modules;
    std::vector<double> slots;  ///< It may be longer than they need.
  };

  /// `next` receives the modules and the counts of firings. It has its time and its memory.
  Ageing(const Grammar& grammar, Snapshot& next, const Control& control);

  /// Puts a module on the pile, to the left of all others.
  void add(Module module, const double* slots);
  /// Develops the modules on the pile, until it is empty or work() has reached `most_work`.
  void run(std::size_t most_work = std::numeric_limits<std::size_t>::max());
  /// Replaces each module on the pile once, if it is due. Returns whether any was.
  bool branch_out();

  const Pile& pile() const { return pile_; }
  /// The modules that have been looked at.
  std::size_t work() const { return work_; }
  void forget_work() { work_ = 0; }
  void check_budget(std::size_t work, WordPlace size) const;

 private:
  struct Fate {
    const Rule* rule = nullptr;
    double lifetime = std::numeric_limits<double>::infinity();
  };

  Fate fate_of(const RuleSet::Entry& entry, const Modules& modules);
  /// Replaces the leftmost module by its successors, if it is due.
  bool replace_if_due();
  void replace(const Rule& rule, double left, double inherited_age);
  void keep(const Module& module);
  /// Where the slots of another module on the pile would start.
  std::size_t free_slot() const;

  const Grammar& grammar_;
  const System& system_;
  const Control& control_;
  Matcher matcher_;
  Snapshot& next_;
  Pile pile_;
  std::vector<Fate> drawn_from_;
  std::size_t work_ = 0;
  std::int64_t cut_depth_ = 0;
};

}  // namespace meristem
