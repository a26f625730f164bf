#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>

#include "core/base/geometry.h"

namespace meristem {

/// A pull on the turtle's heading H towards `direction` T, with `elasticity` e.
struct Tropism {
  enum class Law : std::uint8_t {
    // After each drawn segment.
    linear,      ///< About H x T, by e |H x T| radians.
    saturating,  ///< About H x T, by b (1 - 1/(m + 1)), where m = |H x T| / e and b is the angle to T.
    // After each move.
    two_turns,  ///< Towards up by asin(e T.up), then towards left by asin(e T.left).
    // Before each move.
    leading,  ///< As `linear`.
    torque,   ///< Rolls the upper side towards T, by e T.left radians.
  };

  Law law = Law::linear;
  Vec3 direction{0, 0, -1};
  double elasticity = 0;
  double step = 0;              ///< By which a command raises or lowers the elasticity.
  std::optional<double> angle;  ///< The pull is towards this many degrees from T, instead of T itself.

  bool leads() const { return law == Law::leading || law == Law::torque; }
};

inline constexpr std::size_t most_tropisms = 11;
using Elasticities = std::array<double, most_tropisms>;

/// In radians; a smaller turn counts as none.
inline constexpr double least_bend = 1e-6;

/// Bends a frame before a move, by `share` of what the laws say, and returns whether they bend it at all.
bool bend_before_move(Frame& frame, std::span<const Tropism> tropisms, const Elasticities& elasticities, double share);
/// Rolls a frame before a move.
void twist_before_move(Frame& frame, std::span<const Tropism> tropisms, const Elasticities& elasticities, double share);
void bend_after_move(Frame& frame, std::span<const Tropism> tropisms, const Elasticities& elasticities, bool drawn,
                     double share);

}  // namespace meristem
