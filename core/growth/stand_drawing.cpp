#include "core/growth/stand_drawing.h"

#include <fmt/format.h>

namespace meristem {

Plant empty_plant(const CompiledRules& compiled, double time) {
  Plant plant{
      .sources = compiled.grammar.sources, .unit = compiled.drawing.unit, .time = time, .sun = compiled.drawing.sun};
  plant.files = compiled.files;
  for (const Place& place : compiled.grammar.places) plant.origins.push_back({place.span, {}, place.file});
  return plant;
}

Totals draw_stand(const CompiledRules& compiled, Sheet sheet, double time, const Control& control,
                  const std::function<void(std::size_t, Turtle&, Canvas&)>& drive) {
  const Grammar& grammar = compiled.grammar;
  const bool numbers_plants = sheet.plant != nullptr && !compiled.stand.empty();
  try {
    Canvas canvas(compiled.drawing, sheet.plant, control.max_organs, sheet.records);
    std::vector<double> numbers;
    for (std::size_t plant = 0; plant < grammar.plant_count; ++plant) {
      Turtle turtle(compiled.drawing, canvas, compiled.stand.empty() ? Vec3::Zero() : compiled.stand[plant]);
      drive(plant, turtle, canvas);
      turtle.finish();
      canvas.end_plant();
      if (numbers_plants) numbers.resize(sheet.plant->organs.size(), static_cast<double>(plant + 1));
    }
    if (numbers_plants) sheet.plant->attributes.push_back({"plant", "", std::move(numbers)});
    return std::move(canvas).totals();
  } catch (const DrawingFault& fault) {
    const Provenance& from = fault.provenance;
    throw grammar.error(grammar.places[from.drawn != 0 ? from.drawn : from.made],
                        fmt::format("{} {} {:g}", fault.message, grammar.timed ? "at time" : "in step", time),
                        fault.hint);
  }
}

}  // namespace meristem
