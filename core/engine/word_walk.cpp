#include "core/engine/word_walk.h"

#include "core/engine/in_order.h"

namespace meristem {

std::size_t count_slots(const Grammar& grammar, const Word& word, std::size_t begin, std::size_t end) {
  if (word.values.empty()) return 0;
  const Symbol* const symbols = word.symbols.data();
  const SymbolLayout* const layouts = grammar.layouts.data();
  std::size_t slots = 0;
#pragma GCC unroll 8
  for (std::size_t module = begin; module < end; ++module) slots += layouts[symbols[module]].slots;
  return slots;
}

std::vector<Stretch> stretches_of(const Grammar& grammar, const Word& word, bool backwards) {
  constexpr std::size_t length = 16'384;
  if (word.size() <= length) return {{{}, {word.size(), word.values.size()}}};
  std::vector<Stretch> stretches((word.size() + length - 1) / length);
  WordPlace reached;
  each_in_order(
      stretches.size(),
      [&](std::size_t i) {
        const std::size_t end = std::min(word.size(), (i + 1) * length);
        stretches[i].end = {end, count_slots(grammar, word, i * length, end)};
      },
      [&](std::size_t i) {
        stretches[i].end.slot += reached.slot;
        stretches[i].begin = std::exchange(reached, stretches[i].end);
      });
  if (backwards) std::ranges::reverse(stretches);
  return stretches;
}

}  // namespace meristem
