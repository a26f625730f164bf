#include "core/import/common/rows.h"

#include <fmt/format.h>

#include "core/base/limits.h"
#include "core/base/text.h"
#include "core/import/common/numbers.h"

namespace meristem {

void check_organ_count(double organs, const Source& source, Span span) {
  if (organs <= double{limits::organs}) return;
  throw Error(source, span, fmt::format("the plant is past the limit of {} organs", with_thousands(limits::organs)));
}

void set_cell(Attribute& column, std::size_t row, double value) {
  if (row >= column.values.size()) column.values.resize(row + 1, no_value);
  column.values[row] = value;
}

void set_cell(Label& column, std::size_t row, std::string value) {
  if (row >= column.values.size()) column.values.resize(row + 1);
  column.values[row] = std::move(value);
}

void complete_columns(Plant& plant) {
  const auto is_unused = [](const auto& column) { return column.values.empty(); };
  std::erase_if(plant.attributes, is_unused);
  std::erase_if(plant.labels, is_unused);
  for (Attribute& column : plant.attributes) column.values.resize(plant.organs.size(), no_value);
  for (Label& column : plant.labels) column.values.resize(plant.organs.size());
}

void report_organ(Diagnostics& diagnostics, Severity severity, const Plant& plant, std::size_t row, std::string message,
                  std::string hint) {
  const Origin& origin = plant.origins[plant.organs[row].origin];
  const auto report = severity == Severity::error     ? &Diagnostics::error
                      : severity == Severity::warning ? &Diagnostics::warning
                                                      : &Diagnostics::note;
  (diagnostics.*report)(*plant.sources[origin.file], origin.made, std::move(message), std::move(hint));
}

}  // namespace meristem
