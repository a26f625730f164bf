#pragma once

#include <span>

#include "core/analysis/table.h"
#include "core/plant/plant.h"

/// A limb is an organ with all that it bears.
namespace meristem {

/// The sums over a limb, its first organ included. They count what the whole plant's measures count.
struct Borne {
  double length = 0;
  double volume = 0;
  double leaf_area = 0;
  double reach = 0;  ///< No sum, but the longest way along the wood from its base to a tip.
};

/// One for each organ.
std::vector<Borne> borne_by_each(const Plant& plant);

/// For each organ, whether it is in a limb that starts at one of the rows `starts`.
std::vector<bool> in_limbs(const Plant& plant, std::span<const std::size_t> starts);
/// The rows of one limb, ascending.
std::vector<std::uint32_t> rows_of_limb(const Plant& plant, std::size_t start);
/// A plant of that limb alone, where it stood, with its names, orders and attributes.
PlantPtr limb_of(const Plant& plant, std::size_t start);

/// Plant::name_of. Where earlier organs have the same name, their number follows: the third U1 is "U1 (3)".
std::string limb_name(const Plant& plant, std::size_t start);
/// The row that limb_name() gives this name to.
std::optional<std::size_t> find_limb(const Plant& plant, std::string_view name);

/// Whether a segment begins an axis: it has no parent, or another order or role than its parent.
bool starts_axis(const Plant& plant, std::size_t row);

/// The limbs that begin an axis, each under the one whose axis bears it.
struct LimbOutline {
  struct Limb {
    std::uint32_t row = 0;
    std::int32_t bearer = no_parent;  ///< Into `limbs`.
    /// The limbs that it bears lie side by side in `limbs`, the largest first.
    std::uint32_t first_lateral = 0, laterals = 0;
    Borne borne;
  };
  std::vector<Limb> limbs;
  std::uint32_t stems = 0;  ///< The first limbs, which nothing bears.
};

LimbOutline outline_of_limbs(const Plant& plant, double Borne::*size = &Borne::length);

/// Columns: limb, mother, order, length, volume, leaf area; the longest first. In `unit`, if the plant has one.
Table limb_table(const Plant& plant, const std::string& unit);

}  // namespace meristem
