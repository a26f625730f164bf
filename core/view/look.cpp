#include "core/view/look.h"

#include <algorithm>
#include <cmath>
#include <map>

#include <fmt/format.h>

namespace meristem {
namespace {

constexpr std::uint32_t ramp_shades = 64;
constexpr std::uint32_t most_order_swatches = 10;
constexpr double no_value = std::numeric_limits<double>::quiet_NaN();

std::string with_unit(const std::string& name, const std::string& unit) {
  return unit.empty() ? name : fmt::format("{} ({})", name, unit);
}

/// Recolours a copy of a plant, and notes what the colours mean.
class Colouring {
 public:
  Colouring(Plant& plant, const Look& look, ShownPlant& shown) : plant_(plant), look_(look), shown_(shown) {}

  void apply() {
    if (look_.colour_by == ColourBy::material) return;
    plant_.materials.clear();
    const BigVector<Organ>& organs = plant_.organs;
    switch (look_.colour_by) {
      case ColourBy::order:
        return by_number("Order", [&](std::size_t row) { return static_cast<double>(organs[row].order); });
      case ColourBy::age:
        return by_number("Age", [&](std::size_t row) { return std::max(0.0, plant_.time - organs[row].birth); });
      case ColourBy::height:
        return by_number(with_unit("Height", plant_.unit),
                         [&](std::size_t row) { return (organs[row].base.z() + organs[row].tip.z()) / 2; });
      case ColourBy::diameter:
        return by_number(with_unit("Diameter", plant_.unit),
                         [&](std::size_t row) { return organs[row].is_segment() ? organs[row].diameter() : no_value; });
      case ColourBy::certainty:
        return by_certainty();
      default:
        return by_column();
    }
  }

 private:
  std::uint32_t add_class(std::string name, std::string label, Colour colour) {
    shown_.legend.swatches.push_back({std::move(label), colour});
    plant_.materials.push_back({std::move(name), colour});
    return static_cast<std::uint32_t>(plant_.materials.size() - 1);
  }

  std::uint32_t no_value_material() {
    if (!no_value_material_) no_value_material_ = add_class("no_value", "no value", no_value_colour);
    return *no_value_material_;
  }

  template <typename ValueOf>
  std::optional<ValueRange> range_of(ValueOf value_of) const {
    std::optional<ValueRange> range = look_.scale;
    for (std::size_t row = 0; row < plant_.organs.size(); ++row) {
      const double value = value_of(row);
      if (!std::isfinite(value)) continue;
      range = range ? ValueRange{std::min(range->low, value), std::max(range->high, value)} : ValueRange{value, value};
    }
    return range;
  }

  void add_shades(ValueRange range) {
    if (look_.colour_by == ColourBy::order && range.high - range.low < most_order_swatches) {
      const int steps = static_cast<int>(range.high - range.low);
      for (int step = 0; step <= steps; ++step) {
        const std::string order = fmt::format("{:.0f}", range.low + step);
        add_class("order_" + order, order, ramp_colour(static_cast<double>(step) / std::max(steps, 1)));
      }
      return;
    }
    shown_.legend.ramp = range;
    for (std::uint32_t shade = 0; shade < ramp_shades; ++shade) {
      plant_.materials.push_back({fmt::format("ramp_{:02}", shade), ramp_colour(shade / (ramp_shades - 1.0))});
    }
  }

  template <typename ValueOf>
  void by_number(std::string title, ValueOf value_of) {
    shown_.legend.title = std::move(title);
    shown_.values = range_of(value_of);
    if (shown_.values) add_shades(*shown_.values);
    const ValueRange range = shown_.values.value_or(ValueRange{});
    const double last_shade = static_cast<double>(plant_.materials.size()) - 1;
    const double half_span = range.high / 2 - range.low / 2;  // Halved, so that no two finite values overflow it.
    for (std::size_t row = 0; row < plant_.organs.size(); ++row) {
      Organ& organ = plant_.organs[row];
      const double value = value_of(row);
      if (!std::isfinite(value)) {
        organ.material = no_value_material();
        continue;
      }
      const double fraction = half_span > 0 ? (value / 2 - range.low / 2) / half_span : 0;
      organ.material = static_cast<std::uint32_t>(std::lround(fraction * last_shade));
      if (look_.filter && !look_.filter->contains(value)) organ.flags |= organ_flag::hidden;
    }
  }

  void by_certainty() {
    shown_.legend.title = "Certainty";
    const std::uint32_t measured = add_class("measured", "measured", class_colours[0]);
    const std::uint32_t estimated = add_class("estimated", "estimated", class_colours[1]);
    const std::uint32_t placed = add_class("position_inferred", "position inferred", class_colours[3]);
    const std::uint32_t sized = add_class("diameter_inferred", "diameter inferred", class_colours[4]);
    for (Organ& organ : plant_.organs) {
      organ.material = measured;
      if (organ.has(organ_flag::inferred_diameter)) organ.material = sized;
      if (organ.has(organ_flag::inferred_position)) organ.material = placed;
      if (organ.has(organ_flag::estimated)) organ.material = estimated;
    }
  }

  /// The first few texts get a colour each, and the rest share one.
  void by_label(const Label& label) {
    shown_.legend.title = label.name;
    std::map<std::string_view, std::uint32_t> classes;
    std::optional<std::uint32_t> others;
    for (std::size_t row = 0; row < plant_.organs.size(); ++row) {
      const std::string& text = label.values[row];
      std::uint32_t& material = plant_.organs[row].material;
      if (text.empty()) {
        material = no_value_material();
      } else if (const auto known = classes.find(text); known != classes.end()) {
        material = known->second;
      } else if (classes.size() < std::size(class_colours)) {
        material = add_class(fmt::format("class_{}", classes.size()), text, class_colours[classes.size()]);
        classes.emplace(text, material);
      } else {
        if (!others) others = add_class("others", "others", Colour::hex(0x4D4D4D));
        material = *others;
      }
    }
  }

  void by_column() {
    if (const Attribute* column = plant_.attribute(look_.attribute)) {
      return by_number(with_unit(column->name, column->unit), [&](std::size_t row) { return column->values[row]; });
    }
    for (const Label& label : plant_.labels) {
      if (label.name == look_.attribute) return by_label(label);
    }
    by_number(look_.attribute, [](std::size_t /*row*/) { return no_value; });
  }

  Plant& plant_;
  const Look& look_;
  ShownPlant& shown_;
  std::optional<std::uint32_t> no_value_material_;
};

}  // namespace

ShownPlant as_shown(const PlantPtr& plant, const Look& look, const Control& control) {
  if (!plant || (look.colour_by == ColourBy::material && look.hidden_roles.none())) return {plant};
  const auto copy = std::make_shared<Plant>(*plant);
  ShownPlant shown{copy};
  control.check();
  Colouring(*copy, look, shown).apply();
  control.check();
  if (look.hidden_roles.any()) {
    for (Organ& organ : copy->organs) {
      if (!look.shows(organ.role)) organ.flags |= organ_flag::hidden;
    }
  }
  return shown;
}

}  // namespace meristem
