#include "core/growth/questions.h"

#include <fmt/format.h>

#include "core/base/limits.h"
#include "core/base/text.h"
#include "core/growth/interpreter.h"
#include "core/growth/stand_drawing.h"
#include "core/growth/surroundings.h"

namespace meristem {
namespace {

bool asks_surroundings(const Action& action) {
  return action.op == Op::query && static_cast<Query>(action.option) >= Query::light;
}

/// The parameters that wait for an answer.
struct Blanks {
  double* first;
  std::size_t count;
};

ModulePositions locate_modules(const CompiledRules& compiled, const Stand& stand, const Control& control) {
  ModulePositions positions(stand.plants.size());
  const StandReading reading(compiled, stand, {}, control);
  draw_stand(compiled, {}, stand.time(), control, [&](std::size_t plant, Turtle& turtle, Canvas&) {
    Interpreter reader = reading.of_plant(plant);
    const auto perform = [&](const Action& action, const double* arguments, const Provenance& provenance,
                             const double*) {
      if (action.op != Op::blade) turtle.perform(action, arguments, {}, provenance);  // A blade leaves it in its place.
    };
    positions[plant].resize(stand.plants[plant].word.size());
    for (std::size_t module = 0; module < positions[plant].size(); ++module) {
      if (!(turtle.position().cwiseAbs().sum() < 1e15)) throw DrawingFault{"a position is past the limit of 1e+15"};
      positions[plant][module] = turtle.answer(Query::position);
      reader.read(module + 1, perform);
    }
  });
  return positions;
}

}  // namespace

void answer_questions(const CompiledRules& compiled, Stand& stand, const Control& control) {
  const auto fill = [&](Blanks blanks, std::span<const double> numbers) {
    for (std::size_t i = 0; i < std::min(blanks.count, numbers.size()); ++i)
      blanks.first[i] = compiled.grammar.single_precision ? static_cast<float>(numbers[i]) : numbers[i];
  };
  std::vector<Blanks> waiting;
  std::vector<Surroundings::Question> questions;
  Plant drawn = empty_plant(compiled, stand.time());
  const StandReading reading(compiled, stand, locator_of(compiled, control), control);
  const auto drive = [&](std::size_t plant, Turtle& turtle, Canvas& canvas) {
    Snapshot& snapshot = stand.plants[plant];
    BigVector<double>& values = snapshot.word.values;
    if (!compiled.prints_answers) snapshot.unanswered = values;
    const auto perform = [&](const Action& action, const double* arguments, const Provenance& provenance,
                             const double* slots) {
      if (action.op != Op::query) return turtle.perform(action, arguments, {}, provenance);
      if (provenance.drawn != 0) return;  // It is not in the word, so no rule could read it.
      const Blanks blanks{values.data() + (slots - values.data()), action.given};
      const auto query = static_cast<Query>(action.option);
      if (!asks_surroundings(action)) {
        const Vec3 vector = turtle.answer(query);
        return fill(blanks, {vector.data(), 3});
      }
      if (questions.size() == limits::light_queries) {
        throw DrawingFault{
            fmt::format("more than the limit of {} modules ask for light", with_thousands(limits::light_queries)),
            "stop sooner, or let only the buds ask", provenance};
      }
      questions.push_back({query, turtle.position(), canvas.leaf_at(turtle.position())});
      waiting.push_back(blanks);
    };
    reading.of_plant(plant).read(snapshot.word.size(), perform);
  };
  const bool needs_organs = std::ranges::any_of(compiled.drawing.tables[0], asks_surroundings);
  draw_stand(compiled, {needs_organs ? &drawn : nullptr}, stand.time(), control, drive);
  if (questions.empty()) return;
  const std::vector<Surroundings::Answer> answers = Surroundings(compiled, stand, control).answer(drawn, questions);
  for (std::size_t i = 0; i < answers.size(); ++i) fill(waiting[i], answers[i]);
}

Locator locator_of(const CompiledRules& compiled, const Control& control) {
  return [&compiled, &control](const Stand& stand) { return locate_modules(compiled, stand, control); };
}

}  // namespace meristem
