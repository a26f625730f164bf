#include <cmath>

#include "core/analysis/forestry.h"

namespace meristem {

std::vector<Measure> measures_of_forestry(const Forestry& forestry) {
  double root_length = forestry.roots.empty() ? Forestry::none : 0;
  for (const Forestry::RootOrder& roots : forestry.roots) root_length += roots.length;
  return {{"dbh", "Diameter at 1.3 m", 1, forestry.dbh},
          {"crown_base_height", "Crown base height", 1, forestry.crown_base_height},
          {"crown_diameter", "Crown diameter", 1, forestry.crown_diameter},
          {"crown_area", "Projected crown area", 2, forestry.crown_area},
          {"crown_volume", "Crown volume", 3, forestry.crown_volume},
          {"root_depth", "Root depth", 1, forestry.root_depth},
          {"root_length", "Root length", 1, root_length}};
}

Table forestry_table(const Forestry& forestry) {
  Table table{{{"measure"}, {"value"}, {"unit"}}};
  for (const Measure& measure : measures_of_forestry(forestry)) {
    table.rows.push_back({std::string(measure.title), measure.value, power_of_unit(forestry.unit, measure.dimension)});
  }
  return table;
}

Table root_table(const Forestry& forestry) {
  const std::string per_unit = forestry.unit.empty() ? "" : "1/" + forestry.unit;
  Table table{{{"root order"}, {"length", forestry.unit}, {"laterals"}, {"laterals per length", per_unit}}};
  for (const Forestry::RootOrder& roots : forestry.roots) {
    table.rows.push_back({static_cast<double>(roots.order), roots.length, static_cast<double>(roots.laterals),
                          roots.laterals_per_length()});
  }
  return table;
}

std::string forestry_text(const Forestry& forestry) {
  Table table = forestry_table(forestry);
  std::erase_if(table.rows, [&](const auto& row) {
    const bool is_of_roots = std::get<std::string>(row[0]).starts_with("Root");
    return is_of_roots ? forestry.roots.empty() : std::isnan(forestry.crown_diameter);
  });
  for (auto& row : table.rows) {
    if (std::isnan(std::get<double>(row[1]))) row[2] = "none";
  }
  std::string text = to_string(table);
  text.erase(0, text.find('\n') + 1);
  return forestry.roots.empty() ? text : text + '\n' + to_string(root_table(forestry));
}

}  // namespace meristem
