#include "core/growth/transition.h"

#include <fmt/format.h>

#include "core/base/limits.h"
#include "core/base/text.h"
#include "core/growth/interpreter.h"
#include "core/growth/questions.h"
#include "core/turtle/turtle.h"

namespace meristem {
namespace {

/// For each rule, how many modules it replaces at once.
std::vector<std::size_t> predecessor_lengths(const Grammar& grammar) {
  std::vector<std::size_t> lengths(grammar.places.size(), 1);
  for (const System& system : grammar.systems) {
    for (const Rule& rule : system.growth.rules) lengths[rule.place] = rule.predecessor.size();
  }
  return lengths;
}

/// The Hermite curve from 0 to 1.
double eased(double fraction) { return fraction * fraction * (3 - 2 * fraction); }

}  // namespace

Transition::Transition(const CompiledRules& compiled, const Stand& before, const Stand& after, const Control& control)
    : compiled_(&compiled), parameters_(compiled.grammar) {
  list_.commands.reserve(std::min(after.modules(), limits::organs));
  list_.numbers.reserve(list_.commands.capacity());
  const StandReading old_reading(compiled, before, locator_of(compiled, control), control);
  const StandReading new_reading(compiled, after, locator_of(compiled, control), control);
  OrganParameters* const parameters = compiled.grammar.attributes.empty() ? nullptr : &parameters_;
  for (std::size_t plant = 0; plant < after.plants.size(); ++plant) {
    Interpreter old_reader = old_reading.of_plant(plant, parameters);
    Interpreter new_reader = new_reading.of_plant(plant, parameters);
    add_plant(compiled, before.plants[plant], after.plants[plant], old_reader, new_reader);
    settle(list_, starts_.back());
    passages_.push_back(passages_from(starts_.back()));
    starts_.push_back(list_.commands.size());
  }
}

void Transition::add_plant(const CompiledRules& compiled, const Snapshot& before, const Snapshot& after,
                           Interpreter& old_reader, Interpreter& new_reader) {
  const Grammar& grammar = compiled.grammar;
  const auto& tropisms = compiled.drawing.tropisms;
  const bool bends_lead = std::any_of(tropisms.begin(), tropisms.end(), [](const Tropism& t) { return t.leads(); });
  const std::vector<std::size_t> lengths = predecessor_lengths(grammar);
  std::vector<Command> old_commands;
  std::vector<Command> new_commands;
  const auto into = [&](std::vector<Command>& commands) {
    return [&](const Action& action, const double* arguments, const Provenance& provenance, const double*) {
      if (list_.commands.size() + 3 * commands.size() > 2 * limits::organs) {
        throw grammar.error(grammar.places[0],
                            fmt::format("the plant is past the limit of {} commands for growth between two steps",
                                        with_thousands(2 * limits::organs)),
                            "it can still be seen at whole steps");
      }
      Command& command = commands.emplace_back(Command{&action, {}, provenance});
      for (std::size_t i = 0; i < action.count; ++i) command.arguments[i] = arguments[i];
    };
  };

  const BigVector<Lineage>& lineage = after.word.lineage;
  std::size_t new_end = 0;
  for (std::size_t module = 0; module < before.word.size();) {
    const std::size_t new_begin = new_end;
    while (new_end < lineage.size() && lineage[new_end].predecessor == module) ++new_end;
    // Modules without successors go together, such as a branch that is cut. So do those that one rule replaces.
    const std::size_t next_heir = new_end < lineage.size() ? lineage[new_end].predecessor : before.word.size();
    module = new_end == new_begin ? next_heir : std::min(next_heir, module + lengths[lineage[new_begin].rule]);
    old_commands.clear();
    new_commands.clear();
    old_reader.read(module, into(old_commands));
    new_reader.read(new_end, into(new_commands));
    align(old_commands, new_commands, bends_lead, list_);
  }
}

void Transition::describe(Plant& plant, std::span<const std::uint32_t> records, double fraction) const {
  parameters_.describe(plant, records, list_.parameters, eased(fraction));
}

std::vector<Passage> Transition::passages_from(std::size_t first) const {
  const std::size_t end = list_.commands.size();
  if (end - first < fewest_passages * passage_length || !branches_leave_no_trace(compiled_->drawing)) return {};
  const auto layout_at = [commands = list_.commands.data()](std::size_t at) {
    const Op op = commands[at].action->op;
    return SymbolLayout{op == Op::push ? Part::open_branch : op == Op::pop ? Part::close_branch : Part::plain, 0};
  };
  std::vector<std::size_t> starts{first};
  std::int64_t branches = 0;
  std::int64_t polygons = 0;
  for (std::size_t at = first; at < end; ++at) {
    const Op op = list_.commands[at].action->op;
    branches += (op == Op::push ? 1 : 0) - (op == Op::pop ? 1 : 0);
    polygons += (op == Op::open_polygon ? 1 : 0) - (op == Op::close_polygon ? 1 : 0);
    if (op != Op::push && op != Op::pop) continue;
    if (branches < 0 || polygons != 0) return {};
    if (at - starts.back() >= 2 * passage_length) starts.push_back(at);
  }
  starts.push_back(end);
  return starts.size() > fewest_passages ? passages_between(starts, layout_at) : std::vector<Passage>();
}

void Transition::play(std::size_t plant, double fraction, Turtle& turtle, Canvas& canvas,
                      const Control& control) const {
  if (passages_[plant].empty()) return play(starts_[plant], starts_[plant + 1], fraction, turtle, control);
  const auto read = [&](std::size_t, Stretch stretch, Turtle& own) {
    play(stretch.begin.module, stretch.end.module, fraction, own, control);
  };
  draw_passages(*compiled_, passages_[plant], desk_count(), {read, {}}, turtle, canvas);
}

[[gnu::flatten]] void Transition::play(std::size_t begin, std::size_t end, double fraction, Turtle& turtle,
                                       const Control& control) const {
  const double done = eased(fraction);
  const double amounts[] = {1, done, 1 - done};  // In the order of Fade.
  const auto amount = [&amounts](Fade fade) { return amounts[static_cast<int>(fade)]; };
  Action::Arguments blended{};
  std::size_t played = 0;
  for (const FadingCommand& command : std::span(list_.commands).subspan(begin, end - begin)) {
    if (played++ % 8192 == 0) control.check();
    const double* arguments = list_.numbers.data() + command.arguments;
    if (command.changes) {
      const std::size_t count = command.action->count;
      for (std::size_t i = 0; i < count; ++i) blended[i] = arguments[i] + (arguments[count + i] - arguments[i]) * done;
      arguments = blended.data();
    }
    turtle.perform(*command.action, arguments, {amount(command.weight), amount(command.girth), amount(command.bend)},
                   command.provenance);
  }
}

}  // namespace meristem
