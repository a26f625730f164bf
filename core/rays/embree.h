#pragma once

#include <limits>
#include <memory>
#include <tuple>

#include <embree3/rtcore.h>

#include "core/base/control.h"
#include "core/base/geometry.h"

/// What the parts of a RayScene share. It is not for use outside this folder.
namespace meristem::embree {

using Device = std::unique_ptr<RTCDeviceTy, decltype(&rtcReleaseDevice)>;
using Scene = std::unique_ptr<RTCSceneTy, decltype(&rtcReleaseScene)>;

Device new_device();
Scene new_scene(RTCDevice device);
/// Hands a finished geometry over to the scene.
void attach(RTCScene scene, RTCGeometry geometry);
/// Builds the scene's hierarchy. Throws Cancelled or Error.
void build(RTCDevice device, RTCScene scene, const Control& control);

/// Embree works in single precision, so a plant is moved and scaled into the unit ball.
struct UnitSpace {
  /// Some tens of the steps between numbers near 1.
  static constexpr float tolerance = 4e-6F;

  Vec3 centre{0, 0, 0};
  double radius = 1;

  Vec3f point(const Vec3& world) const { return ((world - centre) / radius).cast<float>(); }
  float length(double world) const { return static_cast<float>(world / radius); }
};

/// One query in flight. Each geometry offers it what the ray meets. Embree offers hits in no fixed order, so what a
/// trace concludes must not depend on the order.
struct Trace : RTCIntersectContext {
  static constexpr std::uint32_t none = ~std::uint32_t{0};

  enum class Goal : std::uint8_t { first_hit, layers, shade };

  struct Meeting {
    float distance = std::numeric_limits<float>::infinity();
    std::uint32_t row = none;
    std::uint32_t part = 0;  ///< A triangle of the organ's shape, or the index of a tube.
    float u = 0;
    float v = 0;
    bool solid = false;
    bool from_inside = false;
  };

  explicit Trace(Goal wanted) : RTCIntersectContext(), goal(wanted) { rtcInitIntersectContext(this); }

  /// Whether the ray stops here.
  bool stops_at(const Meeting& met) {
    // A ray starts one tolerance behind its origin, so as to meet what coincides with the origin.
    const bool touching = met.distance < 2 * UnitSpace::tolerance;
    if (goal == Goal::shade) {
      if (met.row == own_row) return met.part != own_part && !touching;
      return !touching || (met.solid ? met.from_inside : met.row < own_row);
    }
    if (goal == Goal::layers) {
      if (touching || met.row == own_row || met.from_inside) return false;
      layers_left = met.solid ? 0 : layers_left - 1;
      return layers_left <= 0;
    }
    if (met.from_inside && touching) return false;
    if (std::tie(met.distance, met.row, met.part) > std::tie(nearest.distance, nearest.row, nearest.part)) return false;
    nearest = met;
    return true;
  }

  Goal goal;
  std::uint32_t own_row = none;
  std::uint32_t own_part = none;
  std::uint32_t shared_row = none;  ///< The organ whose shared shape the ray is in.
  int layers_left = 0;
  Meeting nearest;
};

// Only single rays are traced, for which Embree's packet types are the plain ones.
inline RTCRay& single(RTCRayN* ray) { return *reinterpret_cast<RTCRay*>(ray); }
inline RTCRay& single(RTCRayHitN* ray) { return reinterpret_cast<RTCRayHit*>(ray)->ray; }
inline RTCHit& single(RTCHitN* hit) { return *reinterpret_cast<RTCHit*>(hit); }
inline Vec3f origin_of(const RTCRay& ray) { return {ray.org_x, ray.org_y, ray.org_z}; }
inline Vec3f direction_of(const RTCRay& ray) { return {ray.dir_x, ray.dir_y, ray.dir_z}; }

inline RTCRay make_ray(const Vec3f& origin, const Vec3f& direction, float reach) {
  return {origin.x(), origin.y(), origin.z(), 0, direction.x(), direction.y(), direction.z(), 0, reach, ~0U, 0, 0};
}

/// Marks a ray as stopped at a distance, in the way that Embree expects of the kind of query.
inline void stop(RTCRay& ray, const Trace& trace, float distance) {
  ray.tfar = trace.goal == Trace::Goal::first_hit ? distance : -std::numeric_limits<float>::infinity();
}

/// Adds `count` primitives that `owner` bounds and traces itself, by `AlignedBox3f bounds(index)` and
/// `void meet(index, RTCRay&, Trace&)`.
template <typename Owner>
void attach_custom(RTCDevice device, RTCScene scene, Owner* owner, std::size_t count) {
  if (count == 0) return;
  RTCGeometry geometry = rtcNewGeometry(device, RTC_GEOMETRY_TYPE_USER);
  rtcSetGeometryUserPrimitiveCount(geometry, static_cast<unsigned>(count));
  rtcSetGeometryUserData(geometry, owner);
  const auto bound = [](const RTCBoundsFunctionArguments* call) {
    const Eigen::AlignedBox3f box = static_cast<const Owner*>(call->geometryUserPtr)->bounds(call->primID);
    const Vec3f low = box.min().array() - UnitSpace::tolerance;
    const Vec3f high = box.max().array() + UnitSpace::tolerance;
    *call->bounds_o = {low.x(), low.y(), low.z(), 0, high.x(), high.y(), high.z(), 0};
  };
  rtcSetGeometryBoundsFunction(geometry, bound, nullptr);
  rtcSetGeometryIntersectFunction(geometry, [](const RTCIntersectFunctionNArguments* call) {
    static_cast<const Owner*>(call->geometryUserPtr)
        ->meet(call->primID, single(call->rayhit), *static_cast<Trace*>(call->context));
  });
  rtcSetGeometryOccludedFunction(geometry, [](const RTCOccludedFunctionNArguments* call) {
    static_cast<const Owner*>(call->geometryUserPtr)
        ->meet(call->primID, single(call->ray), *static_cast<Trace*>(call->context));
  });
  attach(scene, geometry);
}

/// Sends a ray through a scene, for whichever goal the trace has.
inline void send(RTCScene scene, RTCRay& ray, Trace& trace) {
  if (trace.goal != Trace::Goal::first_hit) return rtcOccluded1(scene, &trace, &ray);
  RTCRayHit both{.ray = ray};
  both.hit.geomID = RTC_INVALID_GEOMETRY_ID;
  rtcIntersect1(scene, &trace, &both);
  ray.tfar = both.ray.tfar;
}

}  // namespace meristem::embree
