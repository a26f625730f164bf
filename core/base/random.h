#pragma once

#include <cmath>
#include <cstdint>
#include <numbers>

namespace meristem {

/// The key of the `index`th child of whatever has `key`. Keys built this way depend on lineage alone, never on
/// the order of work. The mixing is SplitMix64's (Steele, Lea and Flood 2014).
constexpr std::uint64_t child_key(std::uint64_t key, std::uint64_t index) {
  std::uint64_t z = key + (index + 1) * 0x9E3779B97F4A7C15ULL;
  z = (z ^ (z >> 30U)) * 0xBF58476D1CE4E5B9ULL;
  z = (z ^ (z >> 27U)) * 0x94D049BB133111EBULL;
  return z ^ (z >> 31U);
}

/// A stream of draws that is a function of its key.
class Random {
 public:
  explicit constexpr Random(std::uint64_t key = 0) : key_(key) {}

  /// In [0, 1).
  double uniform() { return static_cast<double>(child_key(~key_, drawn_++) >> 11U) * 0x1p-53; }
  double uniform(double low, double high) { return low + (high - low) * uniform(); }
  double normal(double mean, double deviation) {
    const double radius = std::sqrt(-2 * std::log(1 - uniform()));
    return mean + deviation * radius * std::cos(2 * std::numbers::pi * uniform());
  }

 private:
  std::uint64_t key_;
  std::uint64_t drawn_ = 0;
};

}  // namespace meristem
