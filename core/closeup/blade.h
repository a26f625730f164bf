#pragma once

#include "core/plant/leaf_shapes.h"

namespace meristem {

enum class LeafMargin : std::uint8_t { entire, toothed, wavy };

/// In the order of LeafMargin.
std::span<const std::string_view> leaf_margin_names();

struct BladeStyle {
  LeafOutline outline = LeafOutline::ovate;
  LeafMargin margin = LeafMargin::entire;
  bool arched = false;  ///< Far more than every blade is.

  auto operator<=>(const BladeStyle&) const = default;  // NOLINT(modernize-use-nullptr): the compiler's own 0.
};

/// A blade's usual width, as a share of its length.
double usual_breadth(LeafOutline outline);

/// The few triangles that are measured, lit and drawn from afar. A margin moves none of them.
Shape coarse_blade(const BladeStyle& style);

/// The style of a shape that coarse_blade or leaf_shape made. Needles and diamonds have none: they stay as they are.
std::optional<BladeStyle> blade_style_of(ShapeView shape);

/// A point of a blade's left margin, as (across, along), and the place on the midrib that it is joined to.
struct OutlinePoint {
  Vec2f place;
  float midrib = 0;
};

/// A smooth curve through the corners of the coarse blade, from base to tip, in `steps` of equal length. It is
/// narrowed a little, so that it encloses the area that is measured.
std::vector<OutlinePoint> smooth_outline(LeafOutline outline, int steps);

enum class Fineness : std::uint8_t { coarse, smooth, finest };

/// For a blade that covers about as much of a picture as a square of so many pixels across.
Fineness fineness_for(double pixels);
inline constexpr double smooth_blade_from = 11;

/// The blade as it is shown from near. Its texture coordinates suit vein_picture() if it is `veined`, and are
/// otherwise those of the coarse blade.
Shape fine_blade(const BladeStyle& style, Fineness fineness, bool veined);

/// The stretch of a blade's length that vein_picture() covers. The lobes of a heart reach behind its base.
inline constexpr float veins_from = -0.14F, veins_span = 1.16F;

}  // namespace meristem
