#pragma once

#include <optional>
#include <span>
#include <string_view>

namespace meristem {

struct LengthUnit {
  std::string_view name;
  double metres;
};

/// um, mm, cm, dm, m, in and ft.
std::span<const LengthUnit> length_units();

/// Metres in one `unit`. Nothing for a plant without a unit, or an unknown name.
std::optional<double> metres_per(std::string_view unit);

}  // namespace meristem
