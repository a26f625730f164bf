#include "core/import/arrays/arrays.h"

#include <fmt/format.h>

#include "core/base/unit.h"
#include "core/import/common/blades.h"
#include "core/import/common/branching.h"
#include "core/import/common/parents_first.h"
#include "core/import/common/roles.h"
#include "core/import/common/rows.h"
#include "core/table/numbers.h"

namespace meristem {
namespace {

void check_lengths(const PlantArrays& arrays, std::size_t rows) {
  const auto check = [rows](std::string_view name, std::size_t size, bool may_be_empty = true) {
    if (size == rows || (size == 0 && may_be_empty)) return;
    throw Error({}, fmt::format("'{}' has {} rows, but 'base' has {}", name, size, rows));
  };
  check("tip", arrays.tip.size() / 3, false);
  check("diameter", arrays.diameter.size(), false);
  check("tip_diameter", arrays.tip_diameter.size());
  check("parent", arrays.parent.size());
  check("order", arrays.order.size());
  check("leaf_area", arrays.leaf_area.size());
  for (const Attribute& column : arrays.attributes) check(column.name, column.values.size(), false);
}

/// A leaf is still a segment without width here, which no axis prefers as its continuation.
Organ segment_in_row(const PlantArrays& arrays, std::size_t row) {
  const auto require = [row](bool holds, std::string_view needs) {
    if (!holds) throw Error({}, fmt::format("row {}: {}", row, needs));
  };
  const auto cell = [row](std::span<const double> column, double usual) {
    return column.empty() ? usual : column[row];
  };
  const auto is_size = [](double value) { return value >= 0 && value <= largest_measure; };
  const auto is_count = [](double value, std::size_t end) {
    return value >= 0 && value < static_cast<double>(end) && value == std::floor(value);
  };
  const Vec3 base(&arrays.base[3 * row]);
  const Vec3 tip(&arrays.tip[3 * row]);
  require(is_size(base.norm()) && is_size(tip.norm()), "a coordinate is missing or too large");
  const double area = given_or(cell(arrays.leaf_area, 0), 0);
  require(is_size(area), "the leaf's area is negative or too large");
  require(area == 0 || !arrays.parent.empty(), "a plant with leaves needs 'parent'");
  require(area == 0 || base != tip, "a leaf's tip must differ from its base");
  const double diameter = area > 0 ? 0 : arrays.diameter[row];
  const double tip_diameter = given_or(cell(arrays.tip_diameter, diameter), diameter);
  require(is_size(diameter) && is_size(tip_diameter), "a diameter is missing, negative or too large");
  const double parent = cell(arrays.parent, no_parent);
  require(parent == no_parent || is_count(parent, arrays.diameter.size()), "its parent is neither a row nor -1");
  require(parent != static_cast<double>(row), "it is its own parent");
  require(parent == no_parent || arrays.leaf_area.empty() || !(arrays.leaf_area[static_cast<std::size_t>(parent)] > 0),
          "its parent is a leaf");
  require(is_count(cell(arrays.order, 0), limits::organs), "its order is not a whole number from 0");

  Organ organ = make_segment(base, tip, diameter);
  organ.size.y() = static_cast<float>(tip_diameter);
  organ.parent = static_cast<std::int32_t>(parent);
  organ.order = static_cast<std::uint32_t>(cell(arrays.order, 0));
  return organ;
}

void unfold_leaves(Plant& plant, std::span<const double> areas, bool has_orders, const Control& control) {
  const std::uint32_t shape = plant.shapes.add(leaf_shape(LeafOutline::ovate).view());
  for (std::size_t row = 0; row < areas.size(); ++row) {
    control.check();
    if (!(areas[row] > 0)) continue;
    const Organ rib = plant.organs[row];
    Organ& leaf = plant.organs[row];
    leaf = make_shaped(OrganKind::surface, shape, rib.base, levelled_frame((rib.tip - rib.base).normalized()),
                       blade_size(LeafOutline::ovate, rib.length(), no_value, areas[row]));
    leaf.parent = rib.parent;
    leaf.order = has_orders || rib.parent == no_parent ? rib.order : plant.organs[rib.parent].order;
    leaf.material = usual_material(plant, Role::leaf);
  }
}

}  // namespace

Plant plant_from_arrays(PlantArrays arrays, const Control& control) {
  const std::size_t rows = arrays.base.size() / 3;
  check_lengths(arrays, rows);
  if (!arrays.unit.empty() && !metres_per(arrays.unit)) {
    throw Error({}, fmt::format("there is no unit '{}'", arrays.unit), "choose from um, mm, cm, dm, m, in and ft");
  }
  Plant plant{.materials = {{"wood", colours::wood}},
              .sources = {std::make_shared<Source>("", "")},
              .attributes = std::move(arrays.attributes),
              .unit = arrays.unit};
  plant.origins.emplace_back();
  check_table_size(rows, plant.attributes.size(), *plant.sources.front(), {});
  plant.organs.reserve(rows);
  for (std::size_t row = 0; row < rows; ++row) {
    control.check();
    plant.organs.push_back(segment_in_row(arrays, row));
  }

  // As an attribute, the areas move with their rows.
  plant.attributes.push_back({.values = {arrays.leaf_area.begin(), arrays.leaf_area.end()}});
  plant.attributes.back().values.resize(rows);
  if (arrays.parent.empty()) {
    link_by_end_points(plant, control);
  } else if (!put_parents_first(plant).empty()) {
    throw Error({}, "the parents form a cycle, so an organ descends from itself");
  }
  align_joints(plant);
  if (arrays.order.empty()) assign_orders(plant);
  unfold_leaves(plant, plant.attributes.back().values, !arrays.order.empty(), control);
  plant.attributes.pop_back();
  return plant;
}

}  // namespace meristem
