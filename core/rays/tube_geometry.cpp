#include "core/rays/tube_geometry.h"

#include <tbb/parallel_for.h>

#include "core/mesh/tubes.h"

namespace meristem::embree {
namespace {

/// Which face of a tube was met. It travels in Meeting::u.
constexpr float base_face = -1;
constexpr float wall_face = 0;
constexpr float tip_face = 1;

/// The stretch of a ray that lies inside some half spaces.
struct Stretch {
  double enter, leave;
  float face = wall_face;

  /// Keeps the part where `excess + rate * t` is not positive.
  void clip(double excess, double rate, float clipping_face) {
    if (rate == 0) {
      if (excess > 0) leave = -1;
      return;
    }
    const double crossing = -excess / rate;
    if (rate > 0) {
      leave = std::min(leave, crossing);
    } else if (crossing > enter) {
      enter = crossing;
      face = clipping_face;
    }
  }
};

/// How far along the axis a ring reaches from its centre.
double overhang(const Ring& ring, double radius, const Vec3& axis) {
  const double cosine = std::clamp(ring.normal.cast<double>().dot(axis), 0.3, 1.0);
  return radius * std::sqrt(1 - cosine * cosine) / cosine;
}

}  // namespace

TubeGeometry::TubeGeometry(const Plant& plant, const UnitSpace& space, double least_diameter, const Control& control) {
  std::vector<std::uint32_t> rows;
  for (std::uint32_t row = 0; row < plant.organs.size(); ++row) {
    if (has_tube(plant.organs[row])) rows.push_back(row);
  }
  if (rows.empty()) return;
  control.check();
  const Tubes tubes(plant);
  cones_.resize(rows.size());
  tbb::parallel_for(
      tbb::blocked_range<std::size_t>(0, rows.size(), 4096),
      [&](const auto& range) {
        control.check();
        for (std::size_t i = range.begin(); i < range.end(); ++i) {
          cones_[i] = cone_of(tubes[rows[i]], space, least_diameter / 2);
          cones_[i].row = rows[i];
        }
      },
      tbb::simple_partitioner());
}

TubeGeometry::Cone TubeGeometry::cone_of(const Tube& tube, const UnitSpace& space, double least_radius) {
  const double length = std::max((tube.tip.centre - tube.base.centre).norm(), 1e-12 * space.radius);
  const Vec3 axis = (tube.tip.centre - tube.base.centre) / length;
  const double base_radius = std::max<double>(tube.base.radius, least_radius);
  const double tip_radius = std::max<double>(tube.tip.radius, least_radius);
  const double before = overhang(tube.base, base_radius, axis);
  const double after = overhang(tube.tip, tip_radius, axis);
  // The taper carries on into the overhangs, unless it is so steep that the cone would flare or pinch there.
  const double slope = std::clamp((tip_radius - base_radius) / length, -0.1, 0.1);
  const Vec3 start = tube.base.centre - before * axis;
  const auto end = [&](const Ring& ring, const Vec3f& outward, double radius, bool joined) {
    return End{space.length(radius), outward, space.length(outward.cast<double>().dot(ring.centre - start)), joined};
  };
  return {.start = space.point(start),
          .span = (axis * ((before + length + after) / space.radius)).cast<float>(),
          .base = end(tube.base, -tube.base.normal, base_radius - slope * before, tube.base_joined),
          .tip = end(tube.tip, tube.tip.normal, tip_radius + slope * after, tube.tip_joined)};
}

Eigen::AlignedBox3f TubeGeometry::bounds(std::size_t index) const {
  const Cone& cone = cones_[index];
  const Vec3f disc = (1 - cone.span.normalized().array().square()).max(1e-6F).sqrt();
  const Vec3f finish = cone.start + cone.span;
  return {(cone.start - cone.base.radius * disc).cwiseMin(finish - cone.tip.radius * disc),
          (cone.start + cone.base.radius * disc).cwiseMax(finish + cone.tip.radius * disc)};
}

void TubeGeometry::meet(std::uint32_t index, RTCRay& ray, Trace& trace) const {
  const Cone& cone = cones_[index];
  const Vec3f offset = origin_of(ray) - cone.start;
  const Vec3f across = direction_of(ray).cross(cone.span);
  const float gap = offset.dot(across);
  const float widest = std::max(cone.base.radius, cone.tip.radius) + UnitSpace::tolerance;
  const float slack = 1e-12F * cone.span.squaredNorm();
  if (gap * gap > widest * widest * across.squaredNorm() + slack) return;

  // Double precision, because a twig may be a hundred thousand times thinner than its distance.
  const Vec3 origin = offset.cast<double>();
  const Vec3 direction = direction_of(ray).cast<double>();
  const Vec3 span = cone.span.cast<double>();
  const double span_squared = span.squaredNorm();
  if (span_squared == 0) return;
  const double along = origin.dot(span) / span_squared;
  const double along_rate = direction.dot(span) / span_squared;
  Stretch inside{trace.goal == Trace::Goal::first_hit ? 0 : 1.5 * UnitSpace::tolerance, ray.tfar};
  inside.clip(-along, -along_rate, base_face);
  inside.clip(along - 1, along_rate, tip_face);
  for (const auto& [end, face] : {std::pair(&cone.base, base_face), std::pair(&cone.tip, tip_face)}) {
    inside.clip(end->outward.cast<double>().dot(origin) - end->level, end->outward.cast<double>().dot(direction), face);
  }
  if (inside.enter > inside.leave) return;

  // From there on, the squared distance to the axis less the squared radius is a t² + 2 b t + c.
  const double taper = cone.tip.radius - cone.base.radius;
  const double share = along + inside.enter * along_rate;
  const Vec3 radial = origin + inside.enter * direction - share * span;
  const double radius = cone.base.radius + share * taper;
  const double c = radial.squaredNorm() - radius * radius;
  const bool from_inside = c <= 0 && inside.face == wall_face;
  if (c > 0) {
    const Vec3 radial_rate = direction - along_rate * span;
    const double a = radial_rate.squaredNorm() - (along_rate * taper) * (along_rate * taper);
    const double b = radial.dot(radial_rate) - radius * along_rate * taper;
    const double discriminant = b * b - a * c;
    if (discriminant < 0 || std::sqrt(discriminant) <= b) return;
    inside.enter += c / (std::sqrt(discriminant) - b);
    inside.face = wall_face;
    if (inside.enter > inside.leave) return;
  }
  const auto distance = static_cast<float>(inside.enter);
  if (trace.stops_at({distance, cone.row, index, inside.face, 0, true, from_inside})) stop(ray, trace, distance);
}

void TubeGeometry::describe(const Trace::Meeting& met, const RTCRay& ray, Hit& hit) const {
  const Cone& cone = cones_[met.part];
  const Vec3 point = (origin_of(ray) - cone.start).cast<double>() + met.distance * direction_of(ray).cast<double>();
  const Vec3 span = cone.span.cast<double>();
  const double along = point.dot(span) / span.squaredNorm();
  const Vec3f radial = (point - along * span).normalized().cast<float>();
  const auto slope = static_cast<float>((cone.base.radius - cone.tip.radius) / span.norm());
  const auto share = static_cast<float>(along);
  const Vec3f tangent = (share * cone.tip.outward - (1 - share) * cone.base.outward).normalized();
  hit.normal = (radial + slope * span.normalized().cast<float>()).normalized();
  hit.smooth_normal = ((radial - radial.dot(tangent) * tangent).normalized() + slope * tangent).normalized();
  if (met.u == wall_face) return;
  const End& end = met.u == base_face ? cone.base : cone.tip;
  hit.normal = end.outward;
  // Where two tapers meet at a bend, a sliver of a joined end shows. It is shaded as the wall around it.
  if (!end.joined) hit.smooth_normal = end.outward;
}

}  // namespace meristem::embree
