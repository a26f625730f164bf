#pragma once

#include <array>
#include <cstdint>

#include "core/base/random.h"

namespace meristem {

/// Points that cover the unit square evenly: the first 2^k of them put one in each of any 2^k equal strips or cells.
/// They are Sobol's first two dimensions, shuffled and scrambled by a key, so that sets with different keys are
/// independent and each point is uniform.
class EvenPoints {
 public:
  explicit constexpr EvenPoints(std::uint64_t key) : keys_{child_key(key, 0), child_key(key, 1), child_key(key, 2)} {}

  /// Both are in [0, 1).
  constexpr std::array<double, 2> operator[](std::uint32_t index) const {
    // All three are held with their bits reversed, the order in which scramble() needs them.
    const std::uint32_t first = reversed(scramble(reversed(index), keys_[0]));
    std::uint32_t second = first;
    second ^= (second & 0xAAAAAAAAU) >> 1U;
    second ^= (second & 0xCCCCCCCCU) >> 2U;
    second ^= (second & 0xF0F0F0F0U) >> 4U;
    second ^= (second & 0xFF00FF00U) >> 8U;
    second ^= second >> 16U;
    return {reversed(scramble(first, keys_[1])) * 0x1p-32, reversed(scramble(second, keys_[2])) * 0x1p-32};
  }

 private:
  static constexpr std::uint32_t reversed(std::uint32_t bits) {
    bits = __builtin_bswap32(bits);
    bits = (bits & 0x0F0F0F0FU) << 4U | (bits >> 4U & 0x0F0F0F0FU);
    bits = (bits & 0x33333333U) << 2U | (bits >> 2U & 0x33333333U);
    return (bits & 0x55555555U) << 1U | (bits >> 1U & 0x55555555U);
  }

  /// A permutation in which each bit depends only on itself and on lower bits, which keeps strips together.
  static constexpr std::uint32_t scramble(std::uint32_t bits, std::uint64_t key) {
    bits += static_cast<std::uint32_t>(key);
    bits ^= bits * 0x9E3779BAU;
    bits *= static_cast<std::uint32_t>(key >> 32U) | 1U;
    bits ^= bits * 0xBF58476EU;
    return bits ^ bits * 0x94D049BCU;
  }

  std::array<std::uint64_t, 3> keys_;
};

}  // namespace meristem
