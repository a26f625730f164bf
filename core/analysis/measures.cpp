#include "core/analysis/measures.h"

#include <fmt/format.h>

#include "core/analysis/derived_columns.h"
#include "core/base/unit.h"

namespace meristem {

std::vector<Measure> measures_of(const Totals& totals) {
  const Box shoot = totals.shoot_bounds.value_or(totals.axis_bounds.merged(totals.organ_bounds));
  const Vec3 size = shoot.isEmpty() ? Vec3(0, 0, 0) : Vec3(shoot.sizes());
  return {{"height", "Height", 1, size.z()},
          {"crown_width", "Crown width", 1, std::max(size.x(), size.y())},
          {"total_length", "Total length", 1, totals.total_length()},
          {"volume", "Wood volume", 3, totals.volume()},
          {"surface_area", "Leaf area", 2, totals.surface_area},
          {"segments", "Segments", 0, static_cast<double>(totals.segments())},
          {"surfaces", "Leaves", 0, static_cast<double>(totals.surfaces)},
          {"solids", "Solids", 0, static_cast<double>(totals.solids)},
          {"max_order", "Highest order", 0, static_cast<double>(totals.max_order())}};
}

double angle_between(const Organ& first, const Organ& second) {
  const Vec3 a = first.heading.cast<double>();
  const Vec3 b = second.heading.cast<double>();
  return degrees(std::atan2(a.cross(b).norm(), a.dot(b)));
}

std::string power_of_unit(std::string_view unit, int dimension) {
  if (unit.empty() || dimension == 0) return "";
  return std::string(unit) + (dimension == 2 ? "²" : dimension == 3 ? "³" : "");
}

Totals in_unit(Totals totals, const std::string& unit) {
  if (!metres_per(totals.unit) || !metres_per(unit)) return totals;
  const double ratio = unit_ratio(std::exchange(totals.unit, unit), unit);
  const auto scale = [ratio](Box& box) {
    if (!box.isEmpty()) box = Box(Vec3(box.min() * ratio), Vec3(box.max() * ratio));
  };
  scale(totals.axis_bounds);
  scale(totals.organ_bounds);
  if (totals.shoot_bounds) scale(*totals.shoot_bounds);
  totals.surface_area *= ratio * ratio;
  for (Totals::OfOrder& sums : totals.by_order) {
    sums.length *= ratio;
    sums.volume *= ratio * ratio * ratio;
  }
  return totals;
}

std::string handy_unit(const Totals& totals) {
  const Box bounds = totals.axis_bounds.merged(totals.organ_bounds);
  if (!metres_per(totals.unit) || bounds.isEmpty()) return totals.unit;
  const double metres = bounds.sizes().maxCoeff() * *metres_per(totals.unit);
  return metres >= 3 ? "m" : metres >= 0.1 ? "cm" : "mm";
}

Table summary_table(const Totals& totals) {
  Table table{{{"measure"}, {"value"}, {"unit"}}};
  for (const Measure& measure : measures_of(totals)) {
    table.rows.push_back({std::string(measure.title), measure.value, power_of_unit(totals.unit, measure.dimension)});
  }
  for (const Output& output : totals.outputs) table.rows.push_back({output.name, output.value, ""});
  return table;
}

Table order_table(const Totals& totals) {
  Table table{{{"order"}, {"segments"}, {"length", totals.unit}, {"volume", power_of_unit(totals.unit, 3)}}};
  for (std::size_t order = 0; order < totals.by_order.size(); ++order) {
    const Totals::OfOrder& sums = totals.by_order[order];
    if (sums.segments == 0) continue;
    table.rows.push_back({static_cast<double>(order), static_cast<double>(sums.segments), sums.length, sums.volume});
  }
  return table;
}

Table comparison_table(const Totals& first, const Totals& second, std::string first_name, std::string second_name) {
  Table table{{{"measure"}, {std::move(first_name)}, {std::move(second_name)}, {"difference"}, {"%"}, {"unit"}}};
  const std::string unit = second.unit.empty() ? "" : first.unit;
  const std::vector<Measure> ours = measures_of(first);
  const std::vector<Measure> theirs = measures_of(in_unit(second, first.unit));
  for (std::size_t i = 0; i < ours.size(); ++i) {
    const double a = ours[i].value;
    const double b = theirs[i].value;
    // Diameters are kept in single precision, so less than this is rounding.
    const double difference = std::abs(b - a) > 2e-7 * a ? b - a : 0;
    table.rows.push_back({std::string(ours[i].title), a, b, difference, a > 0 ? 100 * difference / a : std::nan(""),
                          power_of_unit(unit, ours[i].dimension)});
  }
  for (const Output& output : first.outputs) {
    const auto other = std::ranges::find(second.outputs, output.name, &Output::name);
    if (other == second.outputs.end()) continue;
    const double difference = other->value - output.value;
    table.rows.push_back({output.name, output.value, other->value, difference,
                          output.value != 0 ? 100 * difference / std::abs(output.value) : std::nan(""), ""});
  }
  return table;
}

std::string summary_text(const Totals& totals) {
  constexpr std::size_t most_orders = 30;
  std::string text = to_string(with_plain_titles(summary_table(totals)));
  text.erase(0, text.find('\n') + 1);
  Table orders = order_table(totals);
  if (orders.rows.empty()) return text;
  const std::size_t left_out = orders.rows.size() - std::min(orders.rows.size(), most_orders);
  orders.rows.resize(orders.rows.size() - left_out);
  return text + '\n' + to_string(orders) + (left_out > 0 ? fmt::format("and {} more orders\n", left_out) : "");
}

}  // namespace meristem
