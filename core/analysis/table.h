#pragma once

#include <string>
#include <variant>
#include <vector>

namespace meristem {

/// Results in rows and columns, on their way to a terminal, a CSV file or a plot.
struct Table {
  using Cell = std::variant<double, std::string>;  ///< A NaN is an empty cell.
  struct Column {
    std::string name;
    std::string unit;
    /// "height (mm)"
    std::string heading() const { return unit.empty() ? name : name + " (" + unit + ")"; }
  };

  std::vector<Column> columns;
  std::vector<std::vector<Cell>> rows;

  double number(std::size_t row, std::size_t column) const { return std::get<double>(rows[row][column]); }
};

/// For people: four significant digits or all the whole ones, in groups of three.
std::string readable(double value);
std::string readable(const Table::Cell& cell);

/// In aligned columns under their headings.
std::string to_string(const Table& table);

}  // namespace meristem
