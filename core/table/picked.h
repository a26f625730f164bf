#pragma once

#include <cstdint>
#include <vector>

namespace meristem {

/// A column's values in these rows. An empty column stays empty.
template <typename Value>
std::vector<Value> picked(const std::vector<Value>& column, const std::vector<std::uint32_t>& rows) {
  std::vector<Value> values;
  if (column.empty()) return values;
  values.reserve(rows.size());
  for (const std::uint32_t row : rows) values.push_back(column[row]);
  return values;
}

}  // namespace meristem
