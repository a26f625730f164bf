#include "core/engine/ageing.h"

#include <span>

#include "core/base/limits.h"
#include "core/engine/expander.h"

namespace meristem {

Ageing::Ageing(const Grammar& grammar, Snapshot& next, const Control& control)
    : grammar_(grammar),
      system_(grammar.systems[0]),
      control_(control),
      matcher_(grammar, next.memory, control),
      next_(next) {
  matcher_.machine.memory[registers::step] = next.time;
}

std::size_t Ageing::free_slot() const { return pile_.modules.empty() ? 0 : pile_.modules.back().slots_end; }

void Ageing::add(Module module, const double* slots) {
  const std::size_t count = grammar_.layouts[module.symbol].slots;
  module.slot = free_slot();
  module.slots_end = module.slot + count;
  if (pile_.slots.size() < module.slots_end) pile_.slots.resize(2 * module.slots_end);
  std::copy_n(slots, count, pile_.slots.data() + module.slot);
  pile_.modules.push_back(module);
}

void Ageing::check_budget(std::size_t work, WordPlace size) const {
  if (work / 2 > control_.max_modules + 2 * limits::rule_depth || size.module > control_.max_modules ||
      size.slot > limits::modules) {
    throw over_budget(grammar_, matcher_, control_);
  }
}

void Ageing::run(std::size_t most_work) {
  while (!pile_.modules.empty() && work_ < most_work) {
    if (++work_ % 4096 == 0) {
      control_.check();
      check_budget(work_, {next_.word.size(), next_.word.values.size()});
    }
    if (replace_if_due()) continue;
    keep(pile_.modules.back());
    pile_.modules.pop_back();
  }
  check_budget(work_, {next_.word.size(), next_.word.values.size()});
}

bool Ageing::branch_out() {
  const Pile old = std::exchange(pile_, {});
  const std::size_t work_before = work_;
  for (const Module& module : old.modules) {
    add(module, old.slots.data() + module.slot);
    work_ += replace_if_due() ? 1 : 0;
  }
  return work_ > work_before;
}

/// Of the rules that match, the one that comes due first; or one drawn from those with weights, if that has one.
Ageing::Fate Ageing::fate_of(const RuleSet::Entry& entry, const Modules& modules) {
  matcher_.take_up(entry, modules.values, 0);
  Fate first;
  drawn_from_.clear();
  for (const Rule& rule : std::span(system_.growth.rules).subspan(entry.first, entry.count)) {
    const double lifetime = matcher_.machine.evaluate(*rule.lifetime);
    if (!std::isfinite(lifetime)) matcher_.fail_not_finite(rule, "the lifetime");
    matcher_.machine.memory[registers::age] = lifetime;
    if (!matcher_.matches(rule, modules, {})) continue;
    if (lifetime < first.lifetime) first = {&rule, lifetime};
    if (rule.weight) {
      matcher_.enter(rule);
      drawn_from_.push_back({&rule, lifetime});
    }
  }
  const Rule* picked = matcher_.pick();
  if (first.rule == nullptr || !first.rule->weight) return first;
  for (const Fate& fate : drawn_from_) {
    if (fate.rule == picked) return fate;
  }
  return {};
}

[[gnu::always_inline]] inline bool Ageing::replace_if_due() {
  const Module& module = pile_.modules.back();
  const RuleSet::Entry& entry = system_.growth.entries[module.symbol];
  if (!entry.has_rules() && !entry.special) return false;
  const Modules modules{&module.symbol, &module.symbol + 1, pile_.slots.data() + module.slot};
  if (system_.decomposition.entries[module.symbol].has_rules()) {
    matcher_.machine.memory[registers::age] = module.age;
    if (const Rule* rule = matcher_.choose(system_.decomposition, modules, {}, 1)) {
      replace(*rule, module.left, module.age);
      return true;
    }
  }
  const Fate fate = entry.has_rules() ? fate_of(entry, modules) : Fate{};
  if (!(module.age + module.left > fate.lifetime)) return false;
  matcher_.machine.memory[registers::age] = fate.lifetime;
  replace(*fate.rule, module.left - (fate.lifetime - module.age), 0);
  return true;
}

void Ageing::replace(const Rule& rule, double left, double inherited_age) {
  const Module module = pile_.modules.back();
  pile_.modules.pop_back();
  const int idle = left < module.least_left ? 0 : module.idle + 1;
  if (idle > limits::rule_depth) {
    throw grammar_.error(grammar_.places[rule.place],
                         "this rule is part of a cycle that takes no time, so it repeats past the depth limit",
                         rule.lifetime ? "let a successor start younger than its own lifetime"
                                       : "give it a condition that ends the repetition");
  }
  const Successor& successor = rule.successor;
  if (pile_.modules.size() + successor.symbols.size() > std::min(control_.max_modules, limits::organs))
    throw over_budget(grammar_, matcher_, control_);
  const std::size_t slots_end = free_slot() + successor.values.size();
  if (slots_end > limits::modules) throw over_budget(grammar_, matcher_, control_);
  if (pile_.slots.size() < slots_end) pile_.slots.resize(2 * slots_end);
  matcher_.produce(rule, pile_.slots.data() + free_slot());
  if (next_.traced) {
    ++next_.fired_so_far[rule.place];
    next_.fired_last[rule.place] += left <= 1 ? 1 : 0;
  }
  const double least_left = std::min(left, module.least_left);
  const auto now = static_cast<float>(next_.time - left);
  std::size_t slot = slots_end;
  for (std::size_t i = successor.symbols.size(); i-- > 0;) {
    const double age = matcher_.machine.value(successor.ages[i]) + inherited_age;
    if (!std::isfinite(age)) matcher_.fail_not_finite(rule, "an age");
    const float birth = successor.continues[i] != 0 && rule.lifetime == std::nullopt ? module.lineage.birth : now;
    const Symbol symbol = successor.symbols[i];
    slot -= grammar_.layouts[symbol].slots;
    pile_.modules.emplace_back() = {age, left, least_left, slot, slots_end, {0, rule.place, birth}, idle, symbol};
  }
}

[[gnu::always_inline]] inline void Ageing::keep(const Module& module) {
  // There is no next step for a cut to wait for: it acts as soon as any time has passed.
  const auto [part, slots] = grammar_.layouts[module.symbol];
  if (part == Part::cut && cut_depth_ == 0 && module.age + module.left > 0) cut_depth_ = 1;
  if (cut_depth_ > 0) {
    cut_depth_ += (part == Part::open_branch ? 1 : 0) - (part == Part::close_branch ? 1 : 0);
    if (cut_depth_ > 0) return;
  }
  Word& word = next_.word;
  word.symbols.push_back(module.symbol);
  word.ages.push_back(module.age + module.left);
  for (std::size_t i = 0; i < slots; ++i) word.values.push_back(pile_.slots[module.slot + i]);
  if (next_.traced) word.lineage.push_back(module.lineage);
}

}  // namespace meristem
