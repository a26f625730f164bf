#pragma once

#include <limits>
#include <memory>
#include <tuple>

#include "core/base/control.h"
#include "core/base/geometry.h"
#include "core/rays/embree_queries.h"

/// What the parts of a RayScene share. It is not for use outside this folder.
namespace meristem::embree {

using Device = std::unique_ptr<RTCDeviceTy, void (*)(RTCDevice)>;
using Scene = std::unique_ptr<RTCSceneTy, void (*)(RTCScene)>;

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
struct Trace : Context {
  static constexpr std::uint32_t none = ~std::uint32_t{0};

  enum class Goal : std::uint8_t { first_hit, layers, shade, contact };

  struct Meeting {
    float distance = std::numeric_limits<float>::infinity();
    std::uint32_t row = none;
    std::uint32_t part = 0;  ///< A triangle of the organ's shape, or the index of a tube.
    float u = 0;
    float v = 0;
    bool solid = false;
    bool from_inside = false;  ///< Or, for a surface, from its back.
    Vec3f across{0, 0, 0};     ///< Square to a triangle; of any length, and to either side.
  };

  explicit Trace(Goal wanted = Goal::shade) : Context(), goal(wanted) { initialise(*this); }

  bool wants_nearest() const { return goal == Goal::first_hit || goal == Goal::contact; }
  /// A ray starts one tolerance behind its origin, so as to meet what coincides with the origin.
  static bool touches(const Meeting& met) { return met.distance < 2 * UnitSpace::tolerance; }

  /// Whether the ray stops here.
  bool stops_at(const Meeting& met) {
    const bool touching = touches(met);
    const bool inside = met.solid && met.from_inside;
    if (goal == Goal::shade) return shades(met);
    if (goal == Goal::layers) {
      if (touching || met.row == own_row || inside) return false;
      layers_left = met.solid ? 0 : layers_left - 1;
      return layers_left <= 0;
    }
    if (goal == Goal::contact ? !shades(met) : inside && touching) return false;
    if (std::tie(met.distance, met.row, met.part) > std::tie(nearest.distance, nearest.row, nearest.part)) return false;
    nearest = met;
    return true;
  }

  bool shades(const Meeting& met) const {
    if (!measures && met.solid && met.from_inside) return false;
    if (met.row == own_row) return met.part != own_part && !touches(met);
    return !touches(met) || (measures && (met.solid ? met.from_inside : met.row < own_row));
  }

  Goal goal;
  bool measures = true;  ///< See Footing.
  std::uint32_t own_row = none;
  std::uint32_t own_part = none;
  std::uint32_t shared_row = none;            ///< The organ whose shared shape the ray is in.
  const Eigen::Matrix3f* to_shape = nullptr;  ///< What took it there.
  int layers_left = 0;
  Meeting nearest;
};

// For a single ray, Embree's packet types are the plain ones.
inline RTCRay& single(RTCRayN* ray) { return *reinterpret_cast<RTCRay*>(ray); }
inline RTCRay& single(RTCRayHitN* ray) { return reinterpret_cast<RTCRayHit*>(ray)->ray; }
inline RTCHit& single(RTCHitN* hit) { return *reinterpret_cast<RTCHit*>(hit); }
/// The rays of a bundle have their traces in one array, whose first is the context, and their places in it as ids.
inline Trace& trace_of(Context* context, const RTCRay& ray) { return static_cast<Trace*>(context)[ray.id]; }
inline Vec3f origin_of(const RTCRay& ray) { return {ray.org_x, ray.org_y, ray.org_z}; }
inline Vec3f direction_of(const RTCRay& ray) { return {ray.dir_x, ray.dir_y, ray.dir_z}; }

inline RTCRay make_ray(const Vec3f& origin, const Vec3f& direction, float reach) {
  return {origin.x(), origin.y(), origin.z(), 0, direction.x(), direction.y(), direction.z(), 0, reach, ~0U, 0, 0};
}

inline void put(const RTCRay& ray, unsigned place, RTCRay16& bundle) {
  bundle.org_x[place] = ray.org_x;
  bundle.org_y[place] = ray.org_y;
  bundle.org_z[place] = ray.org_z;
  bundle.dir_x[place] = ray.dir_x;
  bundle.dir_y[place] = ray.dir_y;
  bundle.dir_z[place] = ray.dir_z;
  bundle.tfar[place] = ray.tfar;
  bundle.mask[place] = ray.mask;
  bundle.id[place] = place;
}

/// Marks a ray as stopped at a distance, in the way that Embree expects of the kind of query.
inline void stop(RTCRay& ray, const Trace& trace, float distance) {
  ray.tfar = trace.wants_nearest() ? distance : -std::numeric_limits<float>::infinity();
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
    for (unsigned i = 0; i < call->N; ++i) {
      if (call->valid[i] == 0) continue;
      RTCRay ray = rtcGetRayFromRayN(call->ray, call->N, i);
      static_cast<const Owner*>(call->geometryUserPtr)->meet(call->primID, ray, trace_of(call->context, ray));
      RTCRayN_tfar(call->ray, call->N, i) = ray.tfar;
    }
  });
  attach(scene, geometry);
}

/// Sends a ray through a scene, for whichever goal the trace has.
inline void send(RTCScene scene, RTCRay& ray, Trace& trace) {
  if (!trace.wants_nearest()) return occlude(scene, trace, ray);
  RTCRayHit both{.ray = ray};
  both.hit.geomID = RTC_INVALID_GEOMETRY_ID;
  intersect(scene, trace, both);
  ray.tfar = both.ray.tfar;
}

}  // namespace meristem::embree
