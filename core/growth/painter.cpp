#include "core/growth/painter.h"

#include <memory>

#include "core/base/limits.h"
#include "core/growth/interpreter.h"
#include "core/growth/passages.h"
#include "core/growth/questions.h"
#include "core/growth/stand_drawing.h"

namespace meristem {
namespace {

void read_to(std::size_t end, Interpreter& reader, Turtle& turtle) {
  reader.read(
      end, [&turtle](const Action& action, const double* arguments, const Provenance& provenance, const double*)
               __attribute__((always_inline)) { turtle.perform(action, arguments, {}, provenance); });
}

/// Reads passages of one plant's word.
struct WordReader {
  WordReader(const Grammar& grammar, const StandReading& reading, std::size_t plant, bool describes)
      : parameters(grammar), interpreter(reading.of_plant(plant, describes ? &parameters : nullptr)) {}

  OrganParameters parameters;
  Interpreter interpreter;
};

/// Returns what the rules noticed. `parameters` may be null.
std::set<std::uint32_t> draw_word(const CompiledRules& compiled, const StandReading& reading, std::size_t plant,
                                  const Word& word, OrganParameters* parameters, Turtle& turtle, Canvas& canvas) {
  const std::vector<Passage> passages = passages_of(compiled, word);
  if (passages.empty()) {
    Interpreter reader = reading.of_plant(plant, parameters);
    read_to(word.size(), reader, turtle);
    return reader.noticed();
  }
  const std::size_t desks = desk_count();
  std::vector<std::unique_ptr<WordReader>> readers(desks + 1);
  for (std::size_t desk = 0; desk <= desks; ++desk)
    readers[desk] =
        std::make_unique<WordReader>(compiled.grammar, reading, plant, parameters != nullptr && desk < desks);
  std::size_t work = 0;
  const auto read = [&](std::size_t desk, Stretch stretch, Turtle& own) {
    readers[desk]->interpreter.go_to(stretch.begin);
    read_to(stretch.end.module, readers[desk]->interpreter, own);
  };
  const auto settle = [&](std::size_t desk) {
    readers[desk]->interpreter.check_work(work += readers[desk]->interpreter.take_work());
    return parameters != nullptr ? parameters->take_over(readers[desk]->parameters) : 0;
  };
  draw_passages(compiled, passages, desks, {read, settle}, turtle, canvas);
  std::set<std::uint32_t> noticed;
  for (const auto& reader : readers)
    noticed.insert(reader->interpreter.noticed().begin(), reader->interpreter.noticed().end());
  return noticed;
}

Totals draw_words(const CompiledRules& compiled, const Stand& stand, Plant* plant, const Control& control,
                  Diagnostics& diagnostics) {
  const bool describes = plant != nullptr && !compiled.grammar.attributes.empty();
  OrganParameters parameters(compiled.grammar);
  BigVector<std::uint32_t> records;
  const StandReading reading(compiled, stand, locator_of(compiled, control), control);
  const auto drive = [&](std::size_t index, Turtle& turtle, Canvas& canvas) {
    const Snapshot& snapshot = stand.plants[index];
    for (const std::uint32_t notice :
         draw_word(compiled, reading, index, snapshot.word, describes ? &parameters : nullptr, turtle, canvas)) {
      if (!snapshot.noticed.contains(notice)) diagnostics.add(compiled.grammar.program.notices[notice]);
    }
  };
  Totals totals = draw_stand(compiled, {plant, describes ? &records : nullptr}, stand.time(), control, drive);
  if (describes) parameters.describe(*plant, records);
  return totals;
}

/// Room that is never written costs no memory, so this guess errs on the high side. But a very large block is not kept
/// for the next edit, and a plant that is drawn in passages finds out its own size.
void reserve_organs(Plant& plant, const Drawing& drawing, std::size_t commands) {
  const std::size_t most = branches_leave_no_trace(drawing) ? std::size_t{1} << 20U : limits::organs;
  plant.organs.reserve(std::min(commands / 2 + 16, most));
}

}  // namespace

Plant draw_plant(const CompiledRules& compiled, const Stand& stand, const Control& control, Diagnostics& diagnostics) {
  Plant plant = empty_plant(compiled, stand.time());
  reserve_organs(plant, compiled.drawing, stand.modules());
  draw_words(compiled, stand, &plant, control, diagnostics);
  return plant;
}

Totals draw_totals(const CompiledRules& compiled, const Stand& stand, const Control& control,
                   Diagnostics& diagnostics) {
  return draw_words(compiled, stand, nullptr, control, diagnostics);
}

Plant draw_plant(const CompiledRules& compiled, const Transition& transition, double time, const Control& control) {
  Plant plant = empty_plant(compiled, time);
  reserve_organs(plant, compiled.drawing, transition.size());
  const double fraction = time - std::floor(time);
  const bool describes = !compiled.grammar.attributes.empty();
  BigVector<std::uint32_t> records;
  draw_stand(compiled, {&plant, describes ? &records : nullptr}, time, control,
             [&](std::size_t index, Turtle& turtle, Canvas& canvas) {
               transition.play(index, fraction, turtle, canvas, control);
             });
  if (describes) transition.describe(plant, records, fraction);
  return plant;
}

}  // namespace meristem
