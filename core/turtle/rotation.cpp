#include "core/turtle/rotation.h"

#include <cmath>

namespace meristem {
namespace {

/// 1/n!, 1/(n + 2)! and so on, for an n of 1 or 2.
template <int n>
constexpr std::array<double, 8> alternate_inverse_factorials = [] {
  std::array<double, 8> terms{1.0 / n};
  for (int i = 1; i < 8; ++i) terms[i] = terms[i - 1] / ((n + 2 * i - 1) * (n + 2 * i));
  return terms;
}();

}  // namespace

SineCosine sine_cosine(double angle_in_degrees) {
  const double angle = std::abs(angle_in_degrees) > 720 ? std::fmod(angle_in_degrees, 360) : angle_in_degrees;
  const int quarters = std::isnan(angle) ? 0 : static_cast<int>(angle / 90);
  if (quarters * 90 != angle) return {std::sin(radians(angle)), std::cos(radians(angle))};
  constexpr SineCosine right_angles[] = {{0, 1}, {1, 0}, {0, -1}, {-1, 0}};
  return right_angles[(quarters + 8) % 4];
}

[[gnu::flatten]] void rotate(Frame& frame, const Vec3& turn) {
  const double square = turn.squaredNorm();
  if (!(square > 1e-24)) return;
  // Rodrigues' formula, with sin(a)/a and (1 - cos(a))/a². Their series are exact to rounding for the small turns of
  // tropism, and several times quicker.
  double first = 1;
  double second = 1;
  if (square < 0.25) {
    // The terms are added in pairs, so that few of them wait for each other.
    const double fourth = square * square;
    const auto series = [&](const std::array<double, 8>& terms) {
      const auto pair = [&](std::size_t i) { return terms[i] - terms[i + 1] * square; };
      return (pair(0) + pair(2) * fourth) + (pair(4) + pair(6) * fourth) * (fourth * fourth);
    };
    first = series(alternate_inverse_factorials<1>);
    second = series(alternate_inverse_factorials<2>);
  } else {
    const double angle = std::sqrt(square);
    first = std::sin(angle) / angle;
    second = (1 - std::cos(angle)) / square;
  }
  for (Vec3* axis : {&frame.heading, &frame.left, &frame.up}) {
    const Vec3 across = turn.cross(*axis);
    *axis += first * across + second * turn.cross(across);
  }
}

void turn_to(Frame& frame, const Vec3& heading, double share) {
  const Vec3 axis = frame.heading.cross(heading);
  const double sine = axis.norm();
  const double angle = std::atan2(sine, frame.heading.dot(heading));
  rotate(frame, (sine > 1e-12 ? Vec3(axis / sine) : frame.up) * (angle * share));
}

[[gnu::flatten]] void roll_to(Frame& frame, const Vec3& left, double share) {
  const double cosine = left.dot(frame.left);
  const double sine = left.dot(frame.up);
  const double length = std::sqrt(sine * sine + cosine * cosine);
  if (!(length > 1e-9)) return;
  rotate_pair(
      frame.left, frame.up,
      share == 1 ? SineCosine{sine / length, cosine / length} : sine_cosine(degrees(std::atan2(sine, cosine)) * share));
}

}  // namespace meristem
