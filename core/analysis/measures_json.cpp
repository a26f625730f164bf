#include <nlohmann/json.hpp>

#include "core/analysis/forestry.h"
#include "core/analysis/measures.h"

namespace meristem {
namespace {

using Json = nlohmann::ordered_json;

Json json_number(const Measure& measure, double value) {
  return measure.dimension == 0 ? Json(static_cast<std::int64_t>(value)) : Json(value);
}

Json json_summary(const Totals& totals) {
  Json json = {{"unit", totals.unit}};
  for (const Measure& measure : measures_of(totals))
    json[std::string(measure.key)] = json_number(measure, measure.value);
  const Box box = totals.axis_bounds.isEmpty() ? Box(Vec3(0, 0, 0)) : totals.axis_bounds;
  json["axis_bounds"] = {{"min", {box.min().x(), box.min().y(), box.min().z()}},
                         {"max", {box.max().x(), box.max().y(), box.max().z()}}};
  Json& orders = json["by_order"] = Json::array();
  for (const Totals::OfOrder& sums : totals.by_order) {
    orders.push_back(
        {{"order", orders.size()}, {"segments", sums.segments}, {"length", sums.length}, {"volume", sums.volume}});
  }
  Json& outputs = json["outputs"] = Json::object();
  for (const Output& output : totals.outputs) outputs[output.name] = output.value;
  return json;
}

}  // namespace

std::string summary_json(const Totals& totals) { return json_summary(totals).dump(2) + '\n'; }

std::string summary_json(const Totals& totals, const Forestry& forestry) {
  Json json = json_summary(totals);
  for (const Measure& measure : measures_of_forestry(forestry)) json[std::string(measure.key)] = measure.value;
  Json& orders = json["roots_by_order"] = Json::array();
  for (const Forestry::RootOrder& roots : forestry.roots) {
    orders.push_back({{"order", roots.order},
                      {"length", roots.length},
                      {"laterals", roots.laterals},
                      {"laterals_per_length", roots.laterals_per_length()}});
  }
  return json.dump(2) + '\n';
}

std::string comparison_json(const Totals& first, const Totals& second) {
  const Totals converted = in_unit(second, first.unit);
  Json json = {{"first", json_summary(first)}, {"second", json_summary(converted)}};
  const std::vector<Measure> ours = measures_of(first);
  const std::vector<Measure> theirs = measures_of(converted);
  for (std::size_t i = 0; i < ours.size(); ++i) {
    json["difference"][std::string(ours[i].key)] = json_number(ours[i], theirs[i].value - ours[i].value);
  }
  return json.dump(2) + '\n';
}

}  // namespace meristem
