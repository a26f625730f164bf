#include "core/engine/neighbours.h"

#include <tbb/parallel_invoke.h>

namespace meristem {
namespace {

struct ContextNeeds {
  bool left = false, right = false, values = false, branch_ends = false;
};

ContextNeeds needs_of(const Grammar& grammar, const System& system) {
  ContextNeeds needs;
  for (const RuleSet* set : system.rule_sets()) {
    for (const Rule& rule : set->rules) {
      needs.left |= !rule.left.empty();
      needs.right |= !rule.right.empty();
      for (const auto* context : {&rule.left, &rule.right}) {
        for (const Pattern& module : *context) {
          needs.branch_ends |= module.skips_rest;
          needs.values |= !module.skips_rest && grammar.symbols[module.symbol].arity > 0;
        }
      }
    }
  }
  return needs;
}

}  // namespace

std::vector<ScanEffect> scan_effects(const Grammar& grammar, const System& system, bool leftwards) {
  std::vector<ScanEffect> effects(grammar.symbols.size());
  for (std::size_t i = 0; i < effects.size(); ++i) {
    const Part part = grammar.symbols[i].part;
    const bool seen = system.ignored[i] == 0;
    // Looking left always honours brackets. Looking right does so unless they are ignored.
    if (part == Part::open_branch && (leftwards || seen)) {
      effects[i] = {0, leftwards ? 1 : -1};
    } else if (part == Part::close_branch && (leftwards || seen)) {
      effects[i] = leftwards ? ScanEffect{0, -1} : ScanEffect{~0U, 1};
    } else if (seen) {
      effects[i].is_nearest = ~0U;
    }
  }
  return effects;
}

/// Returns the place of the nearest module at the end of the scan.
template <bool leftwards>
std::size_t Neighbours::measure_gaps(const Grammar& grammar, Gaps& gaps) const {
  constexpr std::uint32_t block = 4096;
  const std::vector<ScanEffect> effects = scan_effects(grammar, *system_, leftwards);
  const auto size = static_cast<std::uint32_t>(word_->size());
  const Symbol* const symbols = word_->symbols.data();
  gaps.distant.clear();
  gaps.near.clear();
  if (gaps.near.capacity() < size) gaps.near.reserve(2 * std::size_t{size});
  gaps.near.resize(size);
  std::uint8_t* const near = gaps.near.data();
  // Modules are counted from 1 in the order of the scan, so that 0 stands for none.
  std::vector<std::uint32_t> saved;
  std::uint32_t nearest = 0;
  std::int64_t depth = 1;
  for (std::uint32_t done = 0; done < size; done += block) {
    if (saved.size() < static_cast<std::size_t>(depth) + block + 1) saved.resize(2 * (depth + block + 1));
    std::uint32_t* const stack = saved.data();
    const ScanEffect* const table = effects.data();
    for (std::uint32_t count = done + 1, last = std::min(size, done + block); count <= last; ++count) {
      const std::uint32_t place = leftwards ? count - 1 : size - count;
      const std::uint32_t gap = nearest == 0 ? 0 : count - nearest;
      near[place] = static_cast<std::uint8_t>(std::min<std::uint32_t>(gap, Gaps::far));
      if (gap >= Gaps::far) [[unlikely]]
        gaps.distant.push_back({place, gap});
      const ScanEffect& effect = table[symbols[place]];
      if (effect.nesting > 0) {
        stack[depth++] = nearest;
      } else if (effect.nesting < 0) {
        nearest = stack[depth - 1];
        depth = std::max<std::int64_t>(depth - 1, 1);
      }
      nearest = std::max(nearest, count & effect.is_nearest);
    }
  }
  if (!leftwards) std::reverse(gaps.distant.begin(), gaps.distant.end());
  gaps.starts.resize(size / Gaps::stretch + 1);
  for (std::size_t i = gaps.distant.size(); i-- > 0;)
    gaps.starts[gaps.distant[i].place / Gaps::stretch] = static_cast<std::uint32_t>(i);
  if (!system_->ring || nearest == 0) return none;
  return leftwards ? nearest - 1 : size - nearest;
}

void Neighbours::find_branch_ends(const Grammar& grammar) {
  auto end = static_cast<std::uint32_t>(word_->size());
  branch_ends_.resize(end + 1);
  branch_ends_[end] = end;
  std::vector<std::uint32_t> outer;
  for (std::uint32_t place = end; place-- > 0;) {
    const Part part = grammar.symbols[word_->symbols[place]].part;
    if (part == Part::close_branch) {
      outer.push_back(std::exchange(end, place));
    } else if (part == Part::open_branch && !outer.empty()) {
      end = outer.back();
      outer.pop_back();
    }
    branch_ends_[place] = end;
  }
}

void Neighbours::build(const Grammar& grammar, const System& system, const Word& word) {
  system_ = &system;
  word_ = &word;
  const ContextNeeds needs = needs_of(grammar, system);
  const auto look_left = [&] {
    if (needs.left) last_in_ring_ = measure_gaps<true>(grammar, left_);
    if (!needs.values) return;
    offsets_.resize(word.size());
    std::uint32_t offset = 0;
    for (std::size_t place = 0; place < word.size(); ++place) {
      offsets_[place] = offset;
      offset += system.growth.entries[word.symbols[place]].slots;
    }
  };
  const auto look_right = [&] {
    if (needs.right) first_in_ring_ = measure_gaps<false>(grammar, right_);
    if (needs.branch_ends) find_branch_ends(grammar);
  };
  constexpr std::size_t worth_a_thread = 20'000;
  if (word.size() < worth_a_thread) {
    look_left();
    look_right();
  } else {
    tbb::parallel_invoke(look_left, look_right);
  }
}

std::size_t Neighbours::next(std::size_t at) const {
  while (++at < word_->size()) {
    if (system_->ignored[word_->symbols[at]] == 0) return at;
  }
  return none;
}

}  // namespace meristem
