#pragma once

#include "core/mesh/tubes.h"

namespace meristem {

/// A segment that is shown from near.
struct Wood {
  Tube tube;
  std::uint8_t base_grain = 0, tip_grain = 0;  ///< See Tubes::grain.
  std::uint32_t skin = 0;                      ///< Which of the meshes it goes into.

  /// The texture's v at the base and at the tip.
  std::pair<float, float> grain() const;
};

inline constexpr double near_wood_from = 9;          ///< Pixels across.
inline constexpr std::size_t most_near_wood = 2500;  ///< The search for forks takes time as its square.

struct WoodOptions {
  Vec3 origin{0, 0, 0};  ///< Positions in the meshes are offsets from it.
  int sides = 36;
  bool smooths_forks = true;
  float end_clearance = 0;  ///< How far cut ends stand out, in radii, to cover those of tubes inside.
};

/// Adds each tube to its skin, with texture coordinates that go once round it. Where a branch leaves its bearer, a
/// collar runs smoothly from the one into the other.
void add_wood(std::span<const Wood> woods, const WoodOptions& options, std::span<Shape> skins);

/// Joins each vertex of a shape's last row to the row before. Rows run anticlockwise, and follow towards the tip.
void join_last_rows(Shape& shape, int sides);

/// The unit direction from a ring's centre, at one of so many sides.
Vec3f ring_outward(const Ring& ring, int side, int sides);

}  // namespace meristem
