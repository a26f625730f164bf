#pragma once

#include <algorithm>
#include <charconv>
#include <cmath>
#include <cstdint>

namespace meristem {

/// Writes numbers to a fixed number of decimals, less trailing zeros, several times quicker than a general routine.
class DecimalWriter {
 public:
  static constexpr std::size_t most_bytes = 32;

  explicit DecimalWriter(int decimals) : decimals_(std::max(decimals, 0)), scale_(std::pow(10.0, decimals_)) {}

  /// Needs most_bytes of room, and returns the place after the number.
  char* write(char* out, double value) const {
    const double scaled = std::abs(value) * scale_ + 0.5;
    if (decimals_ > most_digits || !(scaled < 1e18)) return std::to_chars(out, out + most_bytes, value).ptr;
    auto digits = static_cast<std::uint64_t>(static_cast<std::int64_t>(scaled));
    *out = '-';
    out += value < 0 && digits > 0 ? 1 : 0;

    const std::uint64_t whole = digits / unit();
    digits -= whole * unit();
    out = std::to_chars(out, out + most_digits + 1, whole).ptr;
    if (digits == 0) return out;
    // The added unit keeps the leading zeros, and its own digit makes way for the point.
    char* end = std::to_chars(out, out + most_digits + 1, digits + unit()).ptr;
    *out = '.';
    while (end[-1] == '0') --end;
    return end;
  }

 private:
  static constexpr int most_digits = 18;

  std::uint64_t unit() const { return static_cast<std::uint64_t>(static_cast<std::int64_t>(scale_)); }

  int decimals_;
  double scale_;
};

}  // namespace meristem
