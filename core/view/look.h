#pragma once

#include <bitset>

#include "core/base/control.h"
#include "core/plant/plant.h"
#include "core/view/legend.h"

namespace meristem {

enum class ColourBy : std::uint8_t {
  material,
  order,
  age,
  height,     ///< Of the organ's middle.
  diameter,   ///< Of segments.
  certainty,  ///< Measured against estimated.
  attribute,  ///< A column of numbers or of text.
};

/// How a plant is coloured, and which of its organs show.
struct Look {
  ColourBy colour_by = ColourBy::material;
  std::string attribute;  ///< The column's name, for ColourBy::attribute.
  /// Organs whose value lies outside it are hidden. Those without a value stay, in grey.
  std::optional<ValueRange> filter;
  /// The ramp spans at least this, so that colours can keep their meaning while a plant grows.
  std::optional<ValueRange> scale;
  std::bitset<role_count> hidden_roles;
  /// Organs, by Plant::name_of, that are hidden with all that they bear.
  std::vector<std::string> hidden_limbs;
  std::string only_limb;  ///< Unless it is empty, all else is hidden.

  bool shows(Role role) const { return !hidden_roles[static_cast<std::size_t>(role)]; }
  void show(Role role, bool shown) { hidden_roles[static_cast<std::size_t>(role)] = !shown; }
  bool operator==(const Look&) const = default;
};

struct ShownPlant {
  PlantPtr plant;
  Legend legend;                     ///< Empty when organs keep their own materials.
  std::optional<ValueRange> values;  ///< What the ramp spans, where the colours stand for numbers.
};

/// The plant with the same rows, but with the look's colours as its materials and organ_flag::hidden on what it
/// hides. The screen, picking, pictures and meshes all start from it. The default look gives back `plant` itself.
ShownPlant as_shown(const PlantPtr& plant, const Look& look, const Control& control = {});

}  // namespace meristem
