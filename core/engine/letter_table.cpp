#include "core/engine/letter_table.h"

#include <cstring>

#include <tbb/parallel_invoke.h>

#include "core/engine/neighbours.h"

namespace meristem {

std::optional<LetterTable> LetterTable::of(const Grammar& grammar) {
  const RuleSet& set = grammar.systems[0].growth;
  const auto is_simple = [](const Rule& rule) {
    return rule.condition.accepted == Condition::always && rule.condition.code.empty() && rule.successor.code.empty() &&
           rule.successor.symbols.size() <= rule.successor.head.size();
  };
  if (grammar.most_slots > 0 || grammar.sequential || grammar.systems[0].ring || grammar.symbols.size() > 256 ||
      !std::ranges::all_of(set.rules, is_simple) ||
      !std::ranges::all_of(set.entries, [](const RuleSet::Entry& entry) { return entry.is_plain && !entry.special; })) {
    return std::nullopt;
  }
  LetterTable table(grammar);
  for (std::size_t letter = 0; letter < set.entries.size(); ++letter) {
    const RuleSet::Entry& entry = set.entries[letter];
    for (std::size_t pair = 0; pair < set.kind_count * set.kind_count; ++pair) {
      const std::uint32_t fitting = entry.shortcuts != 0 ? set.shortcuts[entry.shortcuts + pair] : 0;
      const Successor* const successor = fitting < entry.count ? &set.rules[entry.first + fitting].successor : nullptr;
      table.rows_.push_back(successor != nullptr ? Row{successor->head, successor->symbols.size()}
                                                 : Row{{static_cast<Symbol>(letter)}, 1});
    }
  }
  return table;
}

template <bool leftwards>
void LetterTable::find_kinds(const Word& word, BigVector<std::uint8_t>& kinds) const {
  // What a letter does to the kind that the scan carries, as masks.
  struct Effect {
    std::uint8_t keeps, restores, own;
    std::int8_t nesting;
  };
  const RuleSet& set = grammar_->systems[0].growth;
  std::array<Effect, 256> effects{};
  std::size_t letter = 0;
  for (const auto [is_nearest, nesting] : scan_effects(*grammar_, grammar_->systems[0], leftwards)) {
    const std::size_t own = set.kinds[letter] * (leftwards ? set.kind_count : 1);
    effects[letter++] = {static_cast<std::uint8_t>(nesting < 0 ? 0 : ~is_nearest),
                         static_cast<std::uint8_t>(nesting < 0 ? 0xFF : 0), static_cast<std::uint8_t>(own & is_nearest),
                         static_cast<std::int8_t>(nesting)};
  }
  const std::size_t size = word.size();
  kinds.clear();
  if (kinds.capacity() < size) kinds.reserve(4 * size);
  kinds.resize(size);
  BigVector<std::uint8_t> saved(size + 2);  // Only as much is touched as the branches are deep.
  saved[0] = 0;
  const Symbol* const letters = word.symbols.data();
  std::uint8_t* const found = kinds.data();
  std::uint8_t* const stack = saved.data();
  std::int64_t depth = 0;
  std::uint8_t kind = 0;
  for (std::size_t done = 0; done < size; ++done) {
    const std::size_t place = leftwards ? done : size - 1 - done;
    const Effect effect = effects[letters[place]];
    const std::uint8_t outer = stack[depth];
    found[place] = stack[depth + 1] = kind;
    depth = std::max<std::int64_t>(depth + effect.nesting, 0);
    kind = static_cast<std::uint8_t>((kind & effect.keeps) | (outer & effect.restores) | effect.own);
  }
}

void LetterTable::look_around(const Word& word) {
  if (!grammar_->systems[0].growth.has_contexts) return;
  const auto look_left = [&] { find_kinds<true>(word, left_); };
  const auto look_right = [&] { find_kinds<false>(word, right_); };
  constexpr std::size_t worth_a_thread = 20'000;
  if (word.size() >= worth_a_thread) return tbb::parallel_invoke(look_left, look_right);
  look_left();
  look_right();
}

void LetterTable::rewrite(const Word& word, std::size_t begin, std::size_t end, Word& out) const {
  const RuleSet& set = grammar_->systems[0].growth;
  out.clear();
  out.symbols.resize((end - begin) * grammar_->longest_successor + Row().letters.size());
  Symbol* next = out.symbols.data();
  const auto write_all = [&, letters = word.symbols.data(), rows = rows_.data()](auto row_at) {
    for (std::size_t at = begin; at < end; ++at) {
      const Row& row = rows[row_at(letters[at], at)];
      std::memcpy(next, row.letters.data(), sizeof row.letters);
      next += row.length;
    }
  };
  if (set.has_contexts) {
    write_all([pairs = set.kind_count * set.kind_count, left = left_.data(), right = right_.data()](
                  Symbol letter, std::size_t at) { return letter * pairs + left[at] + right[at]; });
  } else {
    write_all([](Symbol letter, std::size_t) { return letter; });
  }
  out.symbols.resize(next - out.symbols.data());
}

}  // namespace meristem
