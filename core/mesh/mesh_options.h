#pragma once

#include <cstdint>
#include <string_view>

namespace meristem {

enum class UpAxis : std::uint8_t { y, z };

/// How many sides a tube has.
struct Detail {
  std::string_view name;
  int sides;
};
inline constexpr Detail details[] = {{"low", 4}, {"medium", 8}, {"high", 16}};
inline constexpr int fewest_sides = 3;
inline constexpr int default_sides = details[1].sides;
inline constexpr int most_sides = 64;

struct MeshOptions {
  int sides = default_sides;
  double scale = 1;  ///< Multiplies every length.
  UpAxis up = UpAxis::z;
};

}  // namespace meristem
