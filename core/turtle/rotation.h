#pragma once

#include <array>
#include <bit>
#include <cstdint>

#include "core/base/geometry.h"

namespace meristem {

struct SineCosine {
  double sine = 0;
  double cosine = 1;
};

/// Exact at multiples of 90 degrees, so that square figures close.
SineCosine sine_cosine(double angle_in_degrees);

/// Remembers the sines of recent angles: a model uses few, and each of them very often.
class SineCache {
 public:
  [[gnu::always_inline]] SineCosine operator()(double angle) {
    Entry& entry = entries_[(std::bit_cast<std::uint64_t>(angle) * 0x9E3779B97F4A7C15ULL) >> 56U];
    if (entry.angle != angle) [[unlikely]]
      entry = {angle, sine_cosine(angle)};
    return entry.value;
  }

 private:
  struct Entry {
    double angle = 0;
    SineCosine value;
  };
  std::array<Entry, 256> entries_;
};

/// Turns `from` towards `to`, which turns with it.
[[gnu::always_inline]] inline void rotate_pair(Vec3& from, Vec3& to, SineCosine by) {
  const Vec3 turned = from * by.cosine + to * by.sine;
  to = to * by.cosine - from * by.sine;
  from = turned;
}

/// Turns a frame about `turn`, by its length in radians.
void rotate(Frame& frame, const Vec3& turn);

/// Takes the heading `share` of the shortest way to a unit `heading`.
void turn_to(Frame& frame, const Vec3& heading, double share);

/// Rolls the frame `share` of the way until its left is as near to `left` as it can be. Nothing if that is ahead.
void roll_to(Frame& frame, const Vec3& left, double share);

}  // namespace meristem
