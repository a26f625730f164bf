#include "core/analysis/table.h"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "core/base/text.h"

namespace meristem {

std::string readable(double value) {
  if (std::isnan(value)) return "";
  if (value == 0) return "0";
  const double size = std::abs(value);
  if (size < 999.95 || size >= 1e15) return fmt::format("{:.4g}", value);
  return (value < 0 ? "-" : "") + with_thousands(static_cast<std::size_t>(std::round(size)));
}

std::string readable(const Table::Cell& cell) {
  const double* number = std::get_if<double>(&cell);
  return number != nullptr ? readable(*number) : printable(std::get<std::string>(cell));
}

std::string to_string(const Table& table) {
  std::vector<std::string> lines(table.rows.size() + 1);
  for (std::size_t column = 0; column < table.columns.size(); ++column) {
    std::vector<std::string> cells = {printable(table.columns[column].heading())};
    for (const auto& row : table.rows) cells.push_back(readable(row[column]));
    std::size_t width = 0;
    for (const std::string& cell : cells) width = std::max(width, count_characters(cell));
    const bool is_text = !table.rows.empty() && std::holds_alternative<std::string>(table.rows.front()[column]);
    for (std::size_t line = 0; line < lines.size(); ++line) {
      const std::string padding(width - count_characters(cells[line]), ' ');
      lines[line] += (is_text ? cells[line] + padding : padding + cells[line]) + "  ";
    }
  }
  std::string text;
  for (const std::string& line : lines) text += line.substr(0, line.find_last_not_of(' ') + 1) + '\n';
  return text;
}

}  // namespace meristem
