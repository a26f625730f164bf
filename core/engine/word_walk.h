#pragma once

#include "core/base/control.h"
#include "core/engine/grammar.h"
#include "core/engine/snapshot.h"

namespace meristem {

/// Some thousands of modules in a row: a millisecond's work at most.
struct Stretch {
  WordPlace begin, end;
};

/// A word in stretches, from its start or else from its end. There is at least one.
std::vector<Stretch> stretches_of(const Grammar& grammar, const Word& word, bool backwards);

/// Calls `visit(module, symbol, part, first slot)` for each module of a stretch, from its start or else from its end.
template <bool backwards, typename Visit>
[[gnu::always_inline]] inline void walk_stretch(const Grammar& grammar, const Word& word, Stretch stretch,
                                                Visit&& visit) {
  const Symbol* const symbols = word.symbols.data();
  const SymbolLayout* const layouts = grammar.layouts.data();
  const std::size_t last = backwards ? stretch.begin.module : stretch.end.module;
  std::size_t next = backwards ? stretch.end.module : stretch.begin.module;
  std::size_t slot = backwards ? stretch.end.slot : stretch.begin.slot;
  while (next != last) {
    const std::size_t module = backwards ? --next : next++;
    const Symbol symbol = symbols[module];
    const SymbolLayout layout = layouts[symbol];
    if (backwards) slot -= layout.slots;
    visit(module, symbol, layout.part, slot);
    if (!backwards) slot += layout.slots;
  }
}

/// The slots of the modules from `begin` up to `end`.
std::size_t count_slots(const Grammar& grammar, const Word& word, std::size_t begin, std::size_t end);

inline bool is_bracket(Part part) { return part == Part::open_branch || part == Part::close_branch; }

/// Zero in a word that is neither timed nor traced. A model that reads ages has no such word.
inline double age_of(const Snapshot& snapshot, std::size_t module) {
  if (!snapshot.word.ages.empty()) return snapshot.word.ages[module];
  return snapshot.traced ? snapshot.time - snapshot.word.lineage[module].birth : 0;
}

}  // namespace meristem
