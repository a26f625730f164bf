// Several steps at once, for rules without contexts.
#include <numeric>

#include "core/engine/rewriter.h"

namespace meristem {
namespace {

/// Modules that have come so far, and have the other steps before them.
struct Generation {
  Modules modules;
  std::size_t step;
};

/// Developmental models spend most steps on rules such as `L(n,t) : t < 8 -> L(n,t+0.1)`: a symbol's first, which
/// changes one parameter by its own value and tests no other. Returns that parameter.
std::optional<std::size_t> clock_of(const RuleSet& set, const RuleSet::Entry& entry) {
  if (!entry.has_rules() || !entry.is_plain) return std::nullopt;
  const Rule& rule = set.rules[entry.first];
  const Successor& successor = rule.successor;
  const Condition& condition = rule.condition;
  if (!std::ranges::equal(successor.symbols, rule.predecessor, {}, {}, &Pattern::symbol) || !successor.code.empty())
    return std::nullopt;
  std::optional<std::size_t> clock;
  for (std::size_t i = 0; i < successor.values.size(); ++i) {
    const Operand& value = successor.values[i];
    if (value.source != registers::first_parameter + i) return std::nullopt;
    if ((value.scale != 1 || value.offset != 0) && std::exchange(clock, i)) return std::nullopt;
  }
  if (!clock || !condition.code.empty()) return std::nullopt;
  const bool tests_it = condition.left.source == registers::first_parameter + *clock && condition.right.is_constant();
  return tests_it || condition.accepted == Condition::always ? clock : std::nullopt;
}

/// Applies such a rule up to `most` times, for as long as it holds and nothing overflows. Returns how often.
template <typename Stored>
std::size_t run_clock(const Rule& rule, std::size_t clock, double* slots, std::size_t most) {
  const Operand tick = rule.successor.values[clock];
  const Condition condition = rule.condition;
  double value = slots[clock];
  std::size_t ticks = 0;
  for (; ticks < most; ++ticks) {
    const double tested = value * condition.left.scale + condition.left.offset;
    const auto next = static_cast<Stored>(value * tick.scale + tick.offset);
    if (!condition.accepts(tested, condition.right.offset) || !std::isfinite(tested + next)) break;
    value = next;
  }
  slots[clock] = value;
  return ticks;
}

}  // namespace

void Rewriter::leap(WordPlace begin, std::size_t end, Word& out, std::span<std::size_t> sizes) {
  if (sizes.size() > 1 && letters == nullptr && grammar_.systems[0].decomposition.rules.empty()) {
    start_writing(out);
    grammar_.single_precision ? descend<float>(begin, end, sizes) : descend<double>(begin, end, sizes);
    return finish_writing();
  }
  for (std::size_t step = 0; step < sizes.size(); ++step) {
    time_ = snapshot_->time + static_cast<double>(step);
    matcher_.machine.memory[registers::step] = time_ + 1;
    if (step > 0) std::swap(between_, out);
    in_ = step == 0 ? &snapshot_->word : &between_;
    step == 0 ? rewrite(begin, end, out) : rewrite({}, between_.size(), out);
    sizes[step] = out.size();
  }
}

// Depth first, so that a module without rules is written once, and not at every step.
template <typename Stored>
void Rewriter::descend(WordPlace begin, std::size_t end, std::span<std::size_t> sizes) {
  const RuleSet& growth = grammar_.systems[0].growth;
  const RuleSet::Entry* const entries = growth.entries.data();
  const std::size_t steps = sizes.size();
  const std::size_t most_slots = grammar_.most_slots;
  const auto first_step = static_cast<std::int64_t>(snapshot_->time);
  std::ranges::fill(sizes, 0);  // At first, what each step adds.
  descended_.resize(steps * most_slots);
  double* const descended = descended_.data();
  double* const memory = matcher_.machine.memory.data();
  std::vector<std::optional<std::size_t>> clocks(growth.entries.size());
  std::ranges::transform(growth.entries, clocks.begin(), [&](const auto& entry) { return clock_of(growth, entry); });
  std::vector<Generation> waiting(steps);
  Generation* outer = waiting.data();

  const Word& word = snapshot_->word;
  Generation at{{word.symbols.data() + begin.module, word.symbols.data() + end, word.values.data() + begin.slot}, 0};
  for (std::size_t work = 0; at.modules.symbols != at.modules.end;) {
    // However few modules are left at the end, those on the way count too.
    if (work / steps > control_.max_modules) throw over_budget(grammar_, matcher_, control_);
    make_room();
    Symbol* next_symbol = out_->symbols.data() + written_.module;
    double* next_slot = out_->values.data() + written_.slot;
    const Symbol* const symbol_room = out_->symbols.data() + room_.module;
    const double* const slot_room = out_->values.data() + room_.slot;
    for (const std::size_t pause = work + 16'384; work < pause && next_symbol < symbol_room && next_slot < slot_room;) {
      const Modules module = at.modules;
      const RuleSet::Entry& entry = entries[*at.modules.symbols++];
      at.modules.values += entry.slots;
      const Rule* rule = nullptr;
      std::size_t step = at.step;
      while (entry.has_rules() && rule == nullptr && step < steps) {
        const std::int64_t number = first_step + static_cast<std::int64_t>(++step);
        memory[registers::step] = static_cast<double>(number);
        rule = entry.is_plain ? matcher_.choose_plainly(growth, entry, module.values, 0)
                              : matcher_.choose(growth, module, {}, static_cast<std::uint64_t>(number));
        ++work;
      }
      if (rule == nullptr) {
        *next_symbol++ = *module.symbols;
        for (int slot = 0; slot < entry.slots; ++slot) *next_slot++ = module.values[slot];
      } else {
        const Successor& successor = rule->successor;
        const std::size_t length = successor.symbols.size();
        if (length != 1) sizes[step - 1] += length - 1;
        double* const slots = step == steps ? next_slot : descended + step * most_slots;
        double* const slots_end = matcher_.compute<Stored>(*rule, slots);
        if (!entry.is_plain) matcher_.hand_on_keys(successor, slots);
        if (step == steps) {
          next_symbol = successor.write_symbols(next_symbol);
          next_slot = slots_end;
        } else if (length > 0) {
          if (const auto clock = clocks[*module.symbols]; clock && rule == &growth.rules[entry.first])
            step += run_clock<Stored>(*rule, *clock, slots, steps - step);
          if (at.modules.symbols != at.modules.end) *outer++ = at;
          at = {{successor.symbols.data(), successor.symbols.data() + length, slots}, step};
        }
      }
      if (at.modules.symbols != at.modules.end) continue;
      if (outer == waiting.data()) break;
      at = *--outer;
    }
    written_ = {static_cast<std::size_t>(next_symbol - out_->symbols.data()),
                static_cast<std::size_t>(next_slot - out_->values.data())};
  }
  sizes[0] += end - begin.module;
  std::partial_sum(sizes.begin(), sizes.end(), sizes.begin());
}

}  // namespace meristem
