#include "core/growth/passages.h"

#include <memory>

#include "core/growth/stand_drawing.h"

namespace meristem {
namespace {

bool is_balanced(const CompiledRules& compiled, const Successor& successor, bool may_hold_polygons) {
  int branches = 0;
  int polygons = 0;
  std::uint32_t table = 0;
  for (const Symbol symbol : successor.symbols) {
    const Action& action = compiled.drawing.tables[table][symbol];
    table = action.next_table;
    branches += (action.op == Op::push ? 1 : 0) - (action.op == Op::pop ? 1 : 0);
    polygons += (action.op == Op::open_polygon ? 1 : 0) - (action.op == Op::close_polygon ? 1 : 0);
    if (branches < 0 || polygons < 0 || (polygons > 0 && !may_hold_polygons)) return false;
  }
  return branches == 0 && polygons == 0;
}

/// Whether the brackets of any word pair off, and are drawn as they stand; and no polygon spans one of them.
bool brackets_can_be_trusted(const CompiledRules& compiled) {
  const Grammar& grammar = compiled.grammar;
  const System& system = grammar.systems[0];
  if (grammar.sequential || grammar.drawing_assigns || system.interpretation.has_contexts) return false;
  const auto draws_cut = [&](const Rule& rule) {
    return std::ranges::any_of(rule.successor.symbols, [&](Symbol s) { return grammar.layouts[s].part == Part::cut; });
  };
  if (grammar.has_cut &&
      (!compiled.drawing.draws_past_cut || std::ranges::any_of(system.interpretation.rules, draws_cut)))
    return false;
  for (const std::vector<Action>& table : compiled.drawing.tables) {
    for (std::size_t symbol = 0; symbol < table.size(); ++symbol) {
      const Part part = grammar.layouts[symbol].part;
      if ((table[symbol].op == Op::push) != (part == Part::open_branch) ||
          (table[symbol].op == Op::pop) != (part == Part::close_branch) ||
          (is_bracket(part) && table[symbol].next_table != 0)) {
        return false;
      }
    }
  }
  for (const RuleSet* set : system.rule_sets()) {
    for (const Rule& rule : set->rules) {
      if (is_bracket(grammar.layouts[rule.predecessor[0].symbol].part) ||
          !is_balanced(compiled, rule.successor, set == &system.interpretation)) {
        return false;
      }
    }
  }
  return is_balanced(compiled, grammar.axiom.successor, false);
}

/// Where one passage is drawn.
struct DrawingDesk {
  DrawingDesk(const CompiledRules& compiled, const Canvas& whole)
      : plant(whole.plant() != nullptr ? empty_plant(compiled, whole.plant()->time) : Plant{}),
        canvas(compiled.drawing, whole.plant() != nullptr ? &plant : nullptr, whole.most_organs(),
               whole.keeps_records() ? &records : nullptr),
        turtle(compiled.drawing, canvas, Vec3::Zero()) {}

  Plant plant;
  BigVector<std::uint32_t> records;
  Canvas canvas;
  Turtle turtle;
  std::size_t passage = 0;
  std::size_t lowest_depth = 0;
  std::vector<std::int32_t> parents;  ///< For which its turtle has stand-ins.
  std::uint32_t record_shift = 0;
};

}  // namespace

bool branches_leave_no_trace(const Drawing& drawing) {
  const auto lingers = [](const Action& action) {
    constexpr Op lasting[] = {Op::realign,     Op::progress,    Op::enter_system, Op::leave_system, Op::begin_sweep,
                              Op::sweep_point, Op::clear_patch, Op::patch_point,  Op::draw_patch};
    return std::ranges::count(lasting, action.op) > 0 || (action.op == Op::pop && action.option == 1) ||
           (action.op == Op::open_polygon && (action.given > 0 || action.defaults[0] >= 1));
  };
  return std::ranges::none_of(drawing.tables, [&](const auto& table) { return std::ranges::any_of(table, lingers); });
}

std::vector<Passage> passages_of(const CompiledRules& compiled, const Word& word) {
  if (word.size() < fewest_passages * passage_length) return {};
  if (!branches_leave_no_trace(compiled.drawing) || !brackets_can_be_trusted(compiled)) return {};
  const auto layout_at = [symbols = word.symbols.data(), layouts = compiled.grammar.layouts.data()](std::size_t at) {
    return layouts[symbols[at]];
  };
  const std::size_t length = std::clamp(word.size() / 64, passage_length, 4 * passage_length);
  std::vector<std::size_t> starts{0};
  while (starts.back() < word.size()) {
    std::size_t at = std::min(word.size(), starts.back() + length);
    while (at < word.size() && !is_bracket(layout_at(at).part)) ++at;
    starts.push_back(at);
  }
  return starts.size() > fewest_passages ? passages_between(starts, layout_at) : std::vector<Passage>();
}

void draw_passages(const CompiledRules& compiled, std::span<const Passage> passages, std::size_t desks,
                   const PassageReader& reader, const Turtle& start, Canvas& canvas) {
  std::vector<std::unique_ptr<DrawingDesk>> at(desks);
  for (auto& desk : at) desk = std::make_unique<DrawingDesk>(compiled, canvas);
  Canvas unseen(compiled.drawing, nullptr, 0, nullptr);
  Turtle scout(compiled.drawing, unseen, start.position());
  std::size_t taken = 0;
  std::exception_ptr scouts_fault;
  std::vector<std::int32_t> parents{no_parent};  // For each depth, after the passages that have their place.

  const auto take = [&](std::size_t index) {
    if (taken == passages.size() || scouts_fault) return false;
    DrawingDesk& desk = *at[index];
    const Passage& passage = passages[desk.passage = taken++];
    desk.turtle.resume(scout, passage.closes);
    desk.lowest_depth = scout.depth() - passage.closes;
    try {
      scout.close_branches(passage.closes);
      for (const Stretch& stretch : passage.way) {
        if (taken < passages.size()) reader.read(desks, stretch, scout);
      }
    } catch (...) {
      scouts_fault = std::current_exception();  // The passage's own turtle may meet an earlier one.
    }
    return true;
  };
  const auto draw = [&](std::size_t index) {
    DrawingDesk& desk = *at[index];
    desk.canvas.start_part(desk.lowest_depth);
    reader.read(index, passages[desk.passage].whole, desk.turtle);
  };
  const auto place = [&](std::size_t index) {
    DrawingDesk& desk = *at[index];
    canvas.admit(desk.canvas, static_cast<double>(desk.passage + 1) / static_cast<double>(passages.size()));
    desk.record_shift = reader.settle ? reader.settle(index) : 0;
    desk.parents.assign(parents.begin() + static_cast<std::ptrdiff_t>(desk.lowest_depth), parents.end());
    parents.resize(desk.turtle.depth() + 1);
    for (std::size_t depth = desk.lowest_depth; depth < parents.size(); ++depth)
      parents[depth] = desk.canvas.row_in_whole(desk.turtle.parent_at(depth), desk.parents);
  };
  work_in_order(desks, take, draw, place, [&](std::size_t index) {
    canvas.receive(at[index]->canvas, at[index]->parents, at[index]->record_shift);
  });
  if (scouts_fault) std::rethrow_exception(scouts_fault);
}

}  // namespace meristem
