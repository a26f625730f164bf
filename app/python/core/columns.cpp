#include "app/python/core/columns.h"

#include <cstring>
#include <unordered_map>

#include <fmt/format.h>

#include "core/analysis/derived_columns.h"
#include "core/analysis/measures.h"
#include "core/export/structure/csv.h"
#include "core/export/structure/text_output.h"
#include "core/table/numbers.h"

namespace meristem::python {
namespace {

/// Each of its functions takes the function that gives a row's cell.
class Packer {
 public:
  Packer(std::size_t rows, const Control& control) : rows_(rows), control_(control) {}

  template <typename Cell>
  void numbers(const std::string& name, const std::string& unit, const Cell& cell) {
    pack<double>(start(name, unit, "f8"), cell);
  }

  template <typename Cell>
  void counts(const std::string& name, const Cell& cell) {
    pack<std::int64_t>(start(name, "", "i8"), cell);
  }

  /// For text that repeats. The cells must outlive the call.
  template <typename Cell>
  void words(const std::string& name, const Cell& cell) {
    PackedColumn& column = start(name, "", "i8");
    std::unordered_map<std::string_view, std::size_t> codes;
    pack<std::int64_t>(column, [&](std::size_t row) {
      const auto [entry, is_new] = codes.try_emplace(cell(row), codes.size());
      if (is_new) column.words.emplace_back(entry->first);
      return entry->second;
    });
  }

  template <typename Cell>
  void texts(const std::string& name, const Cell& cell) {
    std::size_t width = 1;
    for (std::size_t row = 0; row < rows_; ++row) width = std::max(width, cell(row).size());
    std::string& bytes = start(name, "", fmt::format("S{}", width)).bytes;
    bytes.resize(rows_ * width);
    for (std::size_t row = 0; row < rows_; ++row) cell(row).copy(&bytes[row * width], width);
  }

  std::vector<PackedColumn> take() { return std::move(columns_); }

 private:
  PackedColumn& start(const std::string& name, const std::string& unit, const std::string& type) {
    control_.check();
    columns_.push_back({names_.take(name), unit, type});
    return columns_.back();
  }

  template <typename Number, typename Cell>
  void pack(PackedColumn& column, const Cell& cell) const {
    column.bytes.resize(rows_ * sizeof(Number));
    for (std::size_t row = 0; row < rows_; ++row) {
      const auto value = static_cast<Number>(cell(row));
      std::memcpy(&column.bytes[row * sizeof value], &value, sizeof value);
    }
  }

  std::size_t rows_;
  const Control& control_;
  UniqueNames names_;
  std::vector<PackedColumn> columns_;
};

}  // namespace

std::vector<PackedColumn> organ_columns(const Plant& plant, const Control& control) {
  using Row = std::size_t;
  const auto& organs = plant.organs;
  Packer pack(organs.size(), control);
  pack.counts("id", [](Row row) { return row; });
  pack.counts("parent", [&](Row row) { return organs[row].parent; });
  pack.words("kind", [&](Row row) { return name_of(organs[row].kind); });
  pack.texts("name", [&](Row row) { return plant.name_of(row); });
  pack.counts("order", [&](Row row) { return organs[row].order; });
  for (int place = 0; place < 6; ++place) {
    pack.numbers(fmt::format("{}{}", "xyz"[place % 3], place / 3), plant.unit,
                 [&](Row row) { return (place < 3 ? organs[row].base : organs[row].tip)[place % 3]; });
  }
  pack.numbers("diameter", plant.unit, [&](Row row) { return organs[row].diameter(); });
  for (const Attribute& column : plant.attributes) {
    pack.numbers(column.name, column.unit, [&](Row row) { return column.values[row]; });
  }
  for (const Label& column : plant.labels) {
    pack.words(column.name, [&](Row row) { return std::string_view(column.values[row]); });
  }
  pack.words("role", [&](Row row) { return name_of(organs[row].role); });
  pack.numbers("length", plant.unit, [&](Row row) { return organs[row].length(); });
  pack.numbers("area", power_of_unit(plant.unit, 2), [&](Row row) { return plant.area_of(organs[row]); });
  pack.numbers("age", "", [&](Row row) { return static_cast<float>(plant.time) - organs[row].birth; });
  pack.words("inferred", [&](Row row) { return inferred_values(organs[row]); });
  pack.numbers("line", "", [&](Row row) -> double {
    const Origin& origin = plant.origins[organs[row].origin];
    return origin.made.empty() ? no_value : plant.sources[origin.file]->position(origin.made.begin).line;
  });
  pack.numbers("tip_diameter", plant.unit,
               [&](Row row) { return organs[row].is_segment() ? organs[row].tip_diameter() : no_value; });
  pack.words("unit", [&](Row /*row*/) { return std::string_view(plant.unit); });
  const std::vector<Borne> borne = borne_by_each(plant);
  for (const BorneColumn& column : borne_columns) {
    pack.numbers(std::string(column.key), power_of_unit(plant.unit, column.dimension),
                 [&](Row row) { return borne[row].*column.value; });
  }
  pack.texts(std::string(mother_column),
             [&](Row row) { return organs[row].parent == no_parent ? "" : plant.name_of(organs[row].parent); });
  const std::string_view age_from = ages_count_generations(plant) ? "generations" : "";
  pack.words("age_from", [&](Row /*row*/) { return age_from; });
  return pack.take();
}

}  // namespace meristem::python
