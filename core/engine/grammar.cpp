#include "core/engine/grammar.h"

#include <algorithm>
#include <limits>
#include <span>

#include <fmt/format.h>

namespace meristem {
namespace {

template <typename Visit>
void for_each_rule_set(Grammar& grammar, Visit visit) {
  for (System& system : grammar.systems) {
    for (RuleSet* set : system.rule_sets()) visit(system, *set);
  }
}

void lay_out_symbols(Grammar& grammar) {
  for_each_rule_set(grammar, [&](System&, RuleSet& set) {
    for (const Rule& rule : set.rules) grammar.symbols[rule.predecessor[0].symbol].keyed = grammar.random;
  });
  for (const ModuleQuery& query : grammar.queries) grammar.symbols[query.symbol].keyed |= query.random;
  for (SymbolInfo& symbol : grammar.symbols) {
    // The module that opens a sub-system uses the extra slot for the number of its copy of the globals.
    if (symbol.part == Part::open_system) symbol.keyed = false;
    symbol.slots = static_cast<std::uint8_t>(symbol.arity + (symbol.keyed || symbol.part == Part::open_system ? 1 : 0));
    grammar.most_slots = std::max<std::size_t>(grammar.most_slots, symbol.slots);
    grammar.layouts.push_back({symbol.part, symbol.slots});
    grammar.has_cut |= symbol.part == Part::cut;
    grammar.sequential |= symbol.part == Part::open_system;
  }
}

void index_rules(const Grammar& grammar, RuleSet& set) {
  std::stable_sort(set.rules.begin(), set.rules.end(),
                   [](const Rule& a, const Rule& b) { return a.predecessor[0].symbol < b.predecessor[0].symbol; });
  for (const SymbolInfo& symbol : grammar.symbols) {
    const bool acts = symbol.part == Part::cut || symbol.part == Part::open_system || symbol.part == Part::close_system;
    set.entries.push_back({0, 0, 0, symbol.arity, symbol.slots, symbol.keyed, acts});
  }
  for (std::uint32_t i = 0; i < set.rules.size(); ++i) {
    Rule& rule = set.rules[i];
    RuleSet::Entry& entry = set.entries[rule.predecessor[0].symbol];
    if (entry.count++ == 0) entry.first = i;
    const bool has_context = !rule.left.empty() || !rule.right.empty();
    set.has_contexts |= has_context;
    set.looks_left |= !rule.left.empty();
    set.looks_right |= !rule.right.empty();
    rule.needs_neighbours = has_context || rule.predecessor.size() > 1;
    for (const Pattern& module : rule.predecessor) rule.predecessor_slots += grammar.symbols[module.symbol].slots;
  }
}

void add_shortcuts(const Grammar& grammar, RuleSet& set) {
  constexpr std::size_t most_kinds = 16;
  const auto is_simple = [&](const std::vector<Pattern>& context) {
    if (context.size() != 1) return context.empty();
    const SymbolInfo& info = grammar.symbols[context[0].symbol];
    return !context[0].skips_rest && info.arity == 0 && info.part != Part::open_branch;
  };
  set.kinds.assign(grammar.symbols.size(), 0);
  for (const Rule& rule : set.rules) {
    for (const auto* context : {&rule.left, &rule.right}) {
      if (context->empty() || !is_simple(*context) || set.kinds[context->front().symbol] != 0) continue;
      if (set.kind_count == most_kinds) return;
      set.kinds[context->front().symbol] = static_cast<std::uint8_t>(set.kind_count++);
    }
  }
  const auto fits = [&](const std::vector<Pattern>& context, std::size_t kind) {
    return context.empty() || set.kinds[context[0].symbol] == kind;
  };
  for (RuleSet::Entry& entry : set.entries) {
    const auto rules = std::span(set.rules).subspan(entry.first, entry.count);
    const auto suits = [&](const Rule& rule) {
      return rule.predecessor.size() == 1 && is_simple(rule.left) && is_simple(rule.right);
    };
    if (rules.empty() || !rules[0].needs_neighbours || !std::all_of(rules.begin(), rules.end(), suits)) continue;
    entry.shortcuts = static_cast<std::uint32_t>(set.shortcuts.size());
    for (std::size_t pair = 0; pair < set.kind_count * set.kind_count; ++pair) {
      const auto first = std::find_if(rules.begin(), rules.end(), [&](const Rule& rule) {
        return fits(rule.left, pair / set.kind_count) && fits(rule.right, pair % set.kind_count);
      });
      set.shortcuts.push_back(static_cast<std::uint32_t>(first - rules.begin()));
    }
  }
}

/// A module of the predecessor's own name on the rule's main axis keeps its birth, and the last such keeps its key:
/// so `L(t) -> L(t+1)` is one leaf throughout, with the same random shape at every step.
void link_successor(Grammar& grammar, const System& system, Rule& rule) {
  Successor& successor = rule.successor;
  const std::string* own = rule.predecessor.empty() ? nullptr : &grammar.symbols[rule.predecessor[0].symbol].name;
  std::vector<Operand> slots;
  auto parameter = successor.values.begin();
  int depth = 0;
  for (const Symbol symbol : successor.symbols) {
    const SymbolInfo& info = grammar.symbols[symbol];
    depth += (info.part == Part::open_branch ? 1 : 0) - (info.part == Part::close_branch ? 1 : 0);
    const bool continues = own != nullptr && depth == 0 && info.name == *own;
    successor.continues.push_back(continues ? 1 : 0);
    successor.decomposes |= system.decomposition.entries[symbol].count > 0;
    slots.insert(slots.end(), parameter, parameter + info.arity);
    parameter += info.arity;
    if (info.keyed) successor.key_slots.push_back(static_cast<std::uint32_t>(slots.size()));
    if (info.keyed && continues && !grammar.timed) successor.heir_slot = successor.key_slots.back();
    if (info.slots > info.arity) slots.push_back(Operand::constant(0));
  }
  successor.values = std::move(slots);
  std::copy_n(successor.symbols.begin(), std::min(successor.symbols.size(), successor.head.size()),
              successor.head.begin());
  grammar.longest_successor = std::max(grammar.longest_successor, successor.symbols.size());
  grammar.most_slots = std::max(grammar.most_slots, successor.values.size());
}

/// Finds the symbols whose rules can be chosen with less work.
void classify(RuleSet& set) {
  for (RuleSet::Entry& entry : set.entries) {
    const auto rules = std::span(set.rules).subspan(entry.first, entry.count);
    const auto is_certain = [](const Rule& rule) {
      return rule.condition.accepted == Condition::always && rule.condition.code.empty();
    };
    entry.is_plain = !entry.keyed && std::all_of(rules.begin(), rules.end(), [&](const Rule& rule) {
      return !rule.weight && !rule.successor.decomposes && rule.successor.key_slots.empty() &&
             (entry.shortcuts != 0 ? is_certain(rule) : !rule.needs_neighbours);
    });
    double sum = 0;
    entry.has_fixed_odds = std::all_of(rules.begin(), rules.end(), [&](Rule& rule) {
      if (!rule.weight || !rule.weight->code.empty() || !rule.weight->result.is_constant()) return false;
      rule.odds_so_far = sum += rule.weight->result.offset;
      return rule.weight->result.offset > 0 && std::isfinite(sum) && is_certain(rule) && !rule.needs_neighbours;
    });
  }
}

bool develops_in_parts(const Grammar& grammar) {
  const System& system = grammar.systems[0];
  return !grammar.sequential && !grammar.has_cut && !grammar.reads_age && !system.growth.has_contexts &&
         !system.decomposition.has_contexts && system.passes.empty() && grammar.queries.empty() &&
         grammar.each_step.empty() && system.start_each.empty() && system.end_each.empty() && system.end.empty();
}

}  // namespace

std::vector<RuleSet*> System::rule_sets() {
  std::vector<RuleSet*> sets{&growth, &decomposition, &interpretation};
  for (Pass& pass : passes) sets.push_back(&pass.rules);
  return sets;
}

std::vector<const RuleSet*> System::rule_sets() const {
  const std::vector<RuleSet*> sets = const_cast<System*>(this)->rule_sets();
  return {sets.begin(), sets.end()};
}

std::optional<Symbol> Grammar::symbol(const std::string& name, std::size_t arity,
                                      const std::vector<std::string>& texts) {
  const auto key = std::tuple(name, arity, texts);
  if (const auto found = symbol_index_.find(key); found != symbol_index_.end()) return found->second;
  if (symbols.size() == std::numeric_limits<Symbol>::max()) return std::nullopt;
  symbols.push_back({name, static_cast<std::uint8_t>(arity), texts});
  return symbol_index_[key] = static_cast<Symbol>(symbols.size() - 1);
}

std::uint32_t Grammar::add_place(Place place) {
  places.push_back(place);
  return static_cast<std::uint32_t>(places.size() - 1);
}

void Grammar::link() {
  lay_out_symbols(*this);
  for_each_rule_set(*this, [&](System&, RuleSet& set) {
    index_rules(*this, set);
    add_shortcuts(*this, set);
  });
  for_each_rule_set(*this, [&](System& system, RuleSet& set) {
    for (Rule& rule : set.rules) {
      link_successor(*this, system, rule);
      // Such a rule decides where the next module starts, so the word cannot be divided beforehand.
      sequential |= rule.predecessor.size() > 1 || symbols[rule.predecessor[0].symbol].part == Part::cut;
    }
  });
  link_successor(*this, systems[0], axiom);
  for_each_rule_set(*this, [](System&, RuleSet& set) { classify(set); });
  is_context_free = develops_in_parts(*this);
  for (System& system : systems) {
    system.ignored.resize(symbols.size());
    for (std::size_t i = 0; i < symbols.size(); ++i) {
      system.growth.entries[i].special |= system.decomposition.entries[i].has_rules();
      system.interpretation.entries[i].special |= !symbols[i].attributes.empty();
    }
  }
  plant_registers = {registers::plant};
  for (const auto* list : {&variables, &outputs}) {
    for (const Assignment& assignment : *list) plant_registers.push_back(assignment.target);
  }
}

Error Grammar::error(Place place, std::string message, std::string hint) const {
  return {*sources[place.file], place.span, std::move(message), std::move(hint)};
}

Diagnostic Grammar::not_finite(Severity severity, const Assignment& assignment, double time) const {
  return located(
      severity, *sources[assignment.place.file], assignment.place.span,
      fmt::format("'{}' is not a finite number {} {:g}", assignment.name, timed ? "at time" : "in step", time),
      "look for a division by zero, or the root or logarithm of a negative number");
}

}  // namespace meristem
