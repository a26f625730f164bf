#include "core/turtle/tropism.h"

#include <algorithm>

#include "core/turtle/rotation.h"

namespace meristem {
namespace {

Vec3 pull_of(const Tropism& tropism, const Frame& frame) {
  const Vec3& pull = tropism.direction;
  if (!tropism.angle || pull.isZero(0)) return pull;
  Vec3 aside = frame.heading - pull * (frame.heading.dot(pull) / pull.squaredNorm());
  if (aside.norm() < 1e-9) aside = frame.up;
  const SineCosine at = sine_cosine(*tropism.angle);
  return pull * at.cosine + aside.normalized() * (pull.norm() * at.sine);
}

Vec3 saturating_turn(const Vec3& heading, const Vec3& pull, double elasticity) {
  const Vec3 axis = heading.cross(pull);
  const double torque = axis.norm();
  if (!(torque > 1e-12 && elasticity > 0)) return {0, 0, 0};
  const double between = std::asin(std::min(1.0, torque / pull.norm()));
  return axis * (between * (1 - 1 / (torque / elasticity + 1)) / torque);
}

SineCosine from_sine(double sine) {
  sine = std::clamp(sine, -1.0, 1.0);
  return {sine, std::sqrt(1 - sine * sine)};
}

}  // namespace

bool bend_before_move(Frame& frame, std::span<const Tropism> tropisms, const Elasticities& elasticities, double share) {
  Vec3 pull(0, 0, 0);
  for (std::size_t i = 0; i < tropisms.size(); ++i) {
    if (tropisms[i].law == Tropism::Law::leading) pull += pull_of(tropisms[i], frame) * elasticities[i];
  }
  const Vec3 turn = frame.heading.cross(pull);
  rotate(frame, turn * share);
  return turn.squaredNorm() >= least_bend * least_bend;
}

void twist_before_move(Frame& frame, std::span<const Tropism> tropisms, const Elasticities& elasticities,
                       double share) {
  for (std::size_t i = 0; i < tropisms.size(); ++i) {
    if (tropisms[i].law != Tropism::Law::torque) continue;
    rotate(frame, frame.heading * (-tropisms[i].direction.dot(frame.left) * elasticities[i] * share));
  }
}

void bend_after_move(Frame& frame, std::span<const Tropism> tropisms, const Elasticities& elasticities, bool drawn,
                     double share) {
  Vec3 turn(0, 0, 0);
  for (std::size_t i = 0; i < tropisms.size(); ++i) {
    const Vec3& pull = tropisms[i].direction;
    const Tropism::Law law = tropisms[i].law;
    if (law == Tropism::Law::linear && drawn) turn += frame.heading.cross(pull) * elasticities[i];
    if (law == Tropism::Law::saturating && drawn) turn += saturating_turn(frame.heading, pull, elasticities[i]);
    if (law == Tropism::Law::two_turns && elasticities[i] != 0) {
      rotate_pair(frame.heading, frame.up, from_sine(share * elasticities[i] * pull.dot(frame.up)));
      rotate_pair(frame.heading, frame.left, from_sine(share * elasticities[i] * pull.dot(frame.left)));
    }
  }
  rotate(frame, turn * share);
}

}  // namespace meristem
