#include "core/view/coloured_panes.h"

#include <algorithm>

#include "core/base/unit.h"
#include "core/view/ground.h"
#include "core/view/hidden_limbs.h"

namespace meristem {
namespace {

/// Extends each column to `rows`, with the second plant's values where it has a column of the same meaning.
template <typename Column, typename Value, typename Same>
void join_columns(std::vector<Column>& columns, const std::vector<Column>& added, std::size_t first_rows,
                  std::size_t rows, const Value& blank, Same same) {
  for (const Column& column : added) {
    const auto found = std::ranges::find_if(columns, [&](const Column& each) { return same(each, column); });
    if (found != columns.end()) {
      found->values.insert(found->values.end(), column.values.begin(), column.values.end());
    } else {
      auto& values = columns.emplace_back(column).values;
      values.insert(values.begin(), first_rows, blank);
    }
  }
  for (Column& column : columns) column.values.resize(rows, blank);
}

/// One plant with the rows of both. It keeps neither's names nor links to their texts.
std::shared_ptr<Plant> joined(const Plant& first, const Plant& second) {
  auto both = std::make_shared<Plant>(Plant{.shapes = first.shapes,
                                            .materials = first.materials,
                                            .origins = {Origin{}},
                                            .attributes = first.attributes,
                                            .labels = first.labels,
                                            .unit = first.unit,
                                            .time = first.time,
                                            .sun = first.sun});
  both->organs.reserve(first.organs.size() + second.organs.size());
  for (const Organ& organ : first.organs) both->organs.emplace_back(organ).origin = 0;
  for (Organ organ : second.organs) {
    if (organ.parent != no_parent) organ.parent += static_cast<std::int32_t>(first.organs.size());
    organ.birth += static_cast<float>(first.time - second.time);
    organ.shape += static_cast<std::uint32_t>(first.shapes.size());
    organ.material += static_cast<std::uint32_t>(first.materials.size());
    organ.origin = 0;
    both->organs.push_back(organ);
  }
  for (std::size_t shape = 0; shape < second.shapes.size(); ++shape) both->shapes.add(second.shapes[shape]);
  both->materials.insert(both->materials.end(), second.materials.begin(), second.materials.end());
  join_columns(both->attributes, second.attributes, first.organs.size(), both->organs.size(),
               std::numeric_limits<double>::quiet_NaN(),
               [](const Attribute& a, const Attribute& b) { return a.name == b.name && a.unit == b.unit; });
  join_columns(both->labels, second.labels, first.organs.size(), both->organs.size(), std::string(),
               [](const Label& a, const Label& b) { return a.name == b.name; });
  return both;
}

/// The rows from `first` up to `end` stay as they are.
PlantPtr hiding_all_but(const Plant& plant, std::size_t first, std::size_t end) {
  const auto copy = std::make_shared<Plant>(plant);
  for (std::size_t row = 0; row < copy->organs.size(); ++row) {
    if (row < first || row >= end) copy->organs[row].flags |= organ_flag::hidden;
  }
  return copy;
}

}  // namespace

ColouredPanes colour_panes(const ViewRequest& view_request, const Control& control) {
  if (!view_request.other) {
    ShownPlant shown = as_shown(view_request.plant, view_request.look, control);
    return {{shown.plant}, shown.plant, std::move(shown.legend), shown.values};
  }
  const std::size_t own_rows = view_request.plant->organs.size();
  const std::shared_ptr<Plant> both = joined(*view_request.plant, *view_request.other);
  const bool overlaid = view_request.arrangement == Arrangement::overlaid;
  const bool tinted = overlaid && view_request.look.colour_by == ColourBy::material;
  if (tinted) {
    both->materials = {{"first", class_colours[0]}, {"second", class_colours[1]}};
    for (std::size_t row = 0; row < both->organs.size(); ++row) both->organs[row].material = row < own_rows ? 0 : 1;
  }
  control.check();
  // The limbs are the first plant's, and only it has their names.
  Look look = view_request.look;
  hide_limbs(*view_request.plant, look, *both);
  look.hidden_limbs.clear();
  look.only_limb.clear();
  ShownPlant shown = as_shown(both, look, control);
  if (tinted)
    shown.legend.swatches = {{view_request.name, class_colours[0]}, {view_request.other_name, class_colours[1]}};
  ColouredPanes coloured{{shown.plant}, shown.plant, std::move(shown.legend), shown.values};
  if (!overlaid) {
    coloured.panes = {hiding_all_but(*shown.plant, 0, own_rows),
                      hiding_all_but(*shown.plant, own_rows, both->organs.size())};
  }
  return coloured;
}

PlantPtr set_beside(const Plant& other, const Plant& reference) {
  const double factor = unit_ratio(other.unit, reference.unit);
  const Vec3 from = collar_of(other).value_or(Vec3::Zero());
  const Vec3 to = collar_of(reference).value_or(Vec3::Zero());
  const auto moved = std::make_shared<Plant>(other);
  moved->unit = reference.unit;
  for (Organ& organ : moved->organs) {
    organ.base = to + (organ.base - from) * factor;
    organ.tip = to + (organ.tip - from) * factor;
    organ.size *= static_cast<float>(factor);
  }
  return moved;
}

}  // namespace meristem
