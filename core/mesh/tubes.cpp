#include "core/mesh/tubes.h"

#include <algorithm>
#include <cmath>

#include <tbb/parallel_invoke.h>

namespace meristem {
namespace {

constexpr float sharpest_joined_bend = -0.57F;  // The cosine of 125°.
constexpr float hairpin_bend = -0.87F;          // The cosine of 150°.
constexpr float longest_mitre = 1.5F;           // In radii.
constexpr std::size_t rows_between_checks = 65536;

/// 0 up to `none`, 1 from `full` on, and linear between them.
float ramp(float value, float none, float full) {
  if (value >= full) return 1;
  return value <= none ? 0 : (value - none) / (full - none);
}

/// Turns `reference` by the least rotation that takes the unit vector `from` to `to`.
[[gnu::always_inline]] inline Vec3f carried(const Vec3f& reference, const Vec3f& from, const Vec3f& to) {
  const float closeness = 1 + from.dot(to);
  Vec3f turned = reference;
  if (closeness > 1e-4F) turned -= (from + to) * (reference.dot(to) / closeness);
  turned -= to * turned.dot(to);
  return turned * (1 / turned.norm());
}

bool is_lateral(const Organ& bearer, const Organ& child) { return child.order > bearer.order; }

/// How well a child could share its bearer's tip ring: up to 1 for a lateral, and up to 2 along an axis, so that
/// the axis wins outright over any lateral.
float claim_on_tip(const Organ& bearer, const Organ& child) {
  const auto [thin, thick] = std::minmax({bearer.tip_diameter(), child.diameter()});
  const auto [shorter, longer] = std::minmax({bearer.size.z(), child.size.z()});
  const bool lateral = is_lateral(bearer, child);
  const float alike = lateral ? ramp(thin, 0.6F * thick, 0.85F * thick) : ramp(thin, 0.2F * thick, 0.4F * thick);
  const float bend = bearer.heading.dot(child.heading);
  if (alike == 0 || bend <= hairpin_bend) return 0;

  const float radius = thick / 2;
  const float slack = std::min(radius, shorter / 4);
  const auto gap = static_cast<float>((child.base - bearer.tip).norm());
  const float touching = ramp(-gap, -slack, -slack / 2);
  const float gentle = ramp(bend, hairpin_bend, sharpest_joined_bend);
  const float mitre_depth = radius * std::min(std::sqrt(std::max(1 - bend, 0.0F) / (1 + bend)), longest_mitre);
  const float roomy = ramp(shorter, 0, std::max(mitre_depth, std::min(radius, longer) / 20));
  return (lateral ? 1.0F : 2.0F) * alike * touching * gentle * roomy;
}

/// A ring part of the way from a segment's own square end to the one that it would share.
Ring blended(const Ring& own, const Ring& shared, float part) {
  const Vec3f normal = (own.normal + (shared.normal - own.normal) * part).normalized();
  return {.centre = own.centre + (shared.centre - own.centre) * part,
          .normal = normal,
          .reference = carried(own.reference, own.normal, normal),
          .radius = own.radius + (shared.radius - own.radius) * part,
          .mitre = (shared.mitre - normal * normal.dot(shared.mitre)) * part};
}

}  // namespace

Tubes::Tubes(const Plant& plant, const Control& control) : organs_(plant.organs) {
  references_.resize(organs_.size());
  joints_.resize(organs_.size());
  grains_.resize(organs_.size());
  constexpr std::size_t worth_a_thread = 20'000;
  if (organs_.size() < worth_a_thread) {
    carry_references(control);
    weigh_claims(control);
  } else {
    tbb::parallel_invoke([&] { carry_references(control); }, [&] { weigh_claims(control); });
  }
}

void Tubes::carry_references(const Control& control) {
  for (std::size_t row = 0; row < organs_.size(); ++row) {
    if (row % rows_between_checks == 0) control.check();
    const Organ& organ = organs_[row];
    if (!organ.is_segment()) continue;
    const float girths =
        girths_along(organ.size.z(), std::abs(organ.diameter() + organ.tip_diameter()) / 2);  // A file may say -0.
    grains_[row] = static_cast<std::uint8_t>(grain(organ.parent) + static_cast<int>(256 * girths));
    references_[row] = organ.parent == no_parent
                           ? organ.left
                           : carried(references_[organ.parent], organs_[organ.parent].heading, organ.heading);
  }
}

void Tubes::weigh_claims(const Control& control) {
  for (std::size_t row = 0; row < organs_.size(); ++row) {
    if (row % rows_between_checks == 0) control.check();
    joints_[row] = {no_parent, 0, 0};
    const Organ& organ = organs_[row];
    if (organ.parent == no_parent || !has_tube(organ) || !has_tube(organs_[organ.parent])) continue;
    const float claim = claim_on_tip(organs_[organ.parent], organ);
    Joint& joint = joints_[organ.parent];
    if (claim > joint.claim) {
      joint = {static_cast<std::int32_t>(row), claim, joint.claim};
    } else {
      joint.rival_claim = std::max(joint.rival_claim, claim);
    }
  }
}

Ring Tubes::square_ring(std::size_t row, const Vec3& centre, float diameter) const {
  return {.centre = centre, .normal = organs_[row].heading, .reference = references_[row], .radius = diameter / 2};
}

Ring Tubes::shared_ring(std::size_t row) const {
  const Organ& bearer = organs_[row];
  const Organ& child = organs_[joints_[row].child];
  // The longer segment has the greater say, so a child that starts from nothing leaves its bearer as it was.
  const float say = is_lateral(bearer, child) ? 0 : child.size.z() / (bearer.size.z() + child.size.z());
  Ring ring = square_ring(row, bearer.tip, bearer.tip_diameter() + (child.diameter() - bearer.tip_diameter()) * say);

  const Vec3f turn = child.heading - bearer.heading;
  const float turn_squared = turn.squaredNorm();
  if (turn_squared < 1e-12F) return ring;
  const Vec3f bisector = bearer.heading + child.heading;
  const float stretch = 2 / bisector.norm();
  ring.normal = bisector * (stretch / 2);
  ring.reference = carried(ring.reference, bearer.heading, ring.normal);
  if (turn_squared > 1e-4F)
    ring.mitre = turn * std::sqrt((std::clamp(stretch, 1.0F, longest_mitre) - 1) / turn_squared);
  return ring;
}

Ring Tubes::joined(const Ring& own, std::size_t bearer) const {
  const float strength = joints_[bearer].strength();
  return strength >= 1 ? shared_ring(bearer) : strength > 0 ? blended(own, shared_ring(bearer), strength) : own;
}

[[gnu::flatten]] Ring Tubes::base_of(std::size_t row) const {
  const Organ& organ = organs_[row];
  const Ring own = square_ring(row, organ.base, organ.diameter());
  const bool has_claim = organ.parent != no_parent && joints_[organ.parent].child == static_cast<std::int32_t>(row);
  return has_claim ? joined(own, organ.parent) : own;
}

[[gnu::flatten]] Ring Tubes::tip_of(std::size_t row) const {
  return joined(square_ring(row, organs_[row].tip, organs_[row].tip_diameter()), row);
}

Tube Tubes::operator[](std::size_t row) const {
  const std::int32_t parent = organs_[row].parent;
  return {base_of(row), tip_of(row), parent != no_parent && successor(parent) == static_cast<std::int32_t>(row),
          successor(row) != no_parent};
}

}  // namespace meristem
