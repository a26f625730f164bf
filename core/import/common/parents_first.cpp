#include "core/import/common/parents_first.h"

#include <algorithm>

namespace meristem {
namespace {

template <typename Column>
void rearrange(Column& column, const std::vector<std::int32_t>& old_rows) {
  if (column.empty()) return;
  Column moved;
  moved.reserve(column.size());
  for (const std::int32_t row : old_rows) moved.push_back(std::move(column[row]));
  column = std::move(moved);
}

bool has_parents_first(const Plant& plant) {
  std::int32_t row = 0;
  return std::all_of(plant.organs.begin(), plant.organs.end(), [&](const Organ& o) { return o.parent < row++; });
}

}  // namespace

std::vector<std::size_t> put_parents_first(Plant& plant) {
  if (has_parents_first(plant)) return {};
  constexpr std::int32_t unseen = -1;
  constexpr std::int32_t on_path = -2;
  std::vector<std::int32_t> new_rows(plant.organs.size(), unseen);
  std::vector<std::int32_t> old_rows;
  std::vector<std::int32_t> path;
  std::vector<std::size_t> cuts;
  for (std::size_t start = 0; start < plant.organs.size(); ++start) {
    auto row = static_cast<std::int32_t>(start);
    for (; row != no_parent && new_rows[row] == unseen; row = plant.organs[row].parent) {
      new_rows[row] = on_path;
      path.push_back(row);
    }
    if (row != no_parent && new_rows[row] == on_path) {
      plant.organs[path.back()].parent = no_parent;
      cuts.push_back(old_rows.size());
    }
    for (; !path.empty(); path.pop_back()) {
      new_rows[path.back()] = static_cast<std::int32_t>(old_rows.size());
      old_rows.push_back(path.back());
    }
  }
  for (Organ& organ : plant.organs) {
    if (organ.parent != no_parent) organ.parent = new_rows[organ.parent];
  }
  rearrange(plant.organs, old_rows);
  rearrange(plant.names, old_rows);
  for (Attribute& column : plant.attributes) rearrange(column.values, old_rows);
  for (Label& column : plant.labels) rearrange(column.values, old_rows);
  return cuts;
}

}  // namespace meristem
