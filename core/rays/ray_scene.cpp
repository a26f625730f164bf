#include "core/rays/ray_scene.h"

#include "core/rays/shape_geometry.h"
#include "core/rays/tube_geometry.h"

namespace meristem {
namespace {

using embree::Trace;
using embree::UnitSpace;

UnitSpace unit_space_of(const Plant& plant, double least_diameter) {
  const Box box = drawn_bounds(plant);
  if (box.isEmpty()) return {};
  const double radius = box.diagonal().stableNorm() / 2 + least_diameter;
  return radius > 0 && std::isfinite(radius) ? UnitSpace{box.center(), radius} : UnitSpace{};
}

void start_on(const Footing& footing, Trace& trace) {
  trace.own_row = footing.organ;
  trace.own_part = footing.part;
  trace.measures = footing.measures;
}

}  // namespace

struct RayScene::Parts {
  Parts(const Plant& whole, const RaySceneOptions& options, const Control& control)
      : plant(whole),
        space(unit_space_of(plant, options.least_diameter)),
        tubes(plant, space, options.least_diameter, control),
        shapes(plant, space, options.most_triangles, device.get(), scene.get(), control) {
    embree::attach_custom(device.get(), scene.get(), &tubes, tubes.size());
    embree::build(device.get(), scene.get(), control);
    RTCBounds built;
    embree::rtcGetSceneBounds(scene.get(), &built);
    low = Vec3(built.lower_x, built.lower_y, built.lower_z).array() - 1e-3;
    high = Vec3(built.upper_x, built.upper_y, built.upper_z).array() + 1e-3;
  }

  /// A ray as it was sent, and how far along the user's ray it began, in unit space.
  struct Sent {
    RTCRay ray;
    double start;
  };

  /// Nothing if the ray misses the scene's box. A ray from far away starts at the box, to keep its precision.
  std::optional<Sent> aim(const Ray& ray, double reach) const {
    const Vec3 origin = (ray.origin - space.centre) / space.radius;
    double enter = -UnitSpace::tolerance;
    double leave = std::numeric_limits<double>::max();
    for (int axis = 0; axis < 3; ++axis) {
      const double rate = 1 / ray.direction[axis];
      enter = std::max(enter, ((rate < 0 ? high : low)[axis] - origin[axis]) * rate);
      leave = std::min(leave, ((rate < 0 ? low : high)[axis] - origin[axis]) * rate);
    }
    const Vec3 start = origin + enter * ray.direction;
    const double left = reach / space.radius - enter;
    if (enter > leave || !(left > 0) || !(start.squaredNorm() < 1e6)) return std::nullopt;
    return Sent{embree::make_ray(start.cast<float>(), ray.direction.cast<float>(), static_cast<float>(left)), enter};
  }

  std::optional<Sent> send(const Ray& ray, Trace& trace, double reach = INFINITY) const {
    std::optional<Sent> sent = aim(ray, reach);
    if (sent) embree::send(scene.get(), sent->ray, trace);
    return sent;
  }

  const Plant& plant;
  UnitSpace space;
  embree::Device device = embree::new_device();
  embree::Scene scene = embree::new_scene(device.get());
  embree::TubeGeometry tubes;
  embree::ShapeGeometry shapes;
  Vec3 low, high;
};

RayScene::RayScene(const Plant& plant, const RaySceneOptions& options, const Control& control)
    : parts_(std::make_unique<Parts>(plant, options, control)) {}

RayScene::~RayScene() = default;

const Plant& RayScene::plant() const { return parts_->plant; }

double RayScene::tolerance() const { return UnitSpace::tolerance * parts_->space.radius; }

Box RayScene::bounds() const {
  const auto& [centre, radius] = parts_->space;
  return parts_->low.x() < parts_->high.x() ? Box(centre + radius * parts_->low, centre + radius * parts_->high)
                                            : Box();
}

std::optional<Hit> RayScene::first_hit(const Ray& ray) const {
  Trace trace(Trace::Goal::first_hit);
  const auto sent = parts_->send(ray, trace);
  const Trace::Meeting& met = trace.nearest;
  if (!sent || met.row == Trace::none) return std::nullopt;

  Hit hit{.organ = met.row,
          .distance = (sent->start + met.distance) * parts_->space.radius,
          .texel = Colour::hex(0xFFFFFF)};
  if (plant().organs[met.row].is_segment()) {
    parts_->tubes.describe(met, sent->ray, hit);
  } else {
    parts_->shapes.describe(met, hit);
  }
  if (hit.normal.dot(ray.direction.cast<float>()) > 0) {
    hit.normal = -hit.normal;
    hit.smooth_normal = -hit.smooth_normal;
  }
  return hit;
}

int RayScene::layers(const Ray& ray, int most, std::int32_t ignored) const {
  Trace trace(Trace::Goal::layers);
  trace.own_row = static_cast<std::uint32_t>(ignored);
  trace.layers_left = most;
  parts_->send(ray, trace);
  return most - std::max(trace.layers_left, 0);
}

bool RayScene::is_shaded(const SurfacePoint& point, const Vec3& direction) const {
  return is_blocked(
      {{point.position, direction}, INFINITY, {static_cast<std::uint32_t>(point.organ), point.triangle, true}});
}

std::optional<Contact> RayScene::first_contact(const Leg& leg) const {
  Trace trace(Trace::Goal::contact);
  start_on(leg.from, trace);
  const auto sent = parts_->send(leg.ray, trace, leg.reach);
  const Trace::Meeting& met = trace.nearest;
  if (!sent || met.row == Trace::none) return std::nullopt;
  Hit hit{.normal = met.across};
  if (met.solid && plant().organs[met.row].is_segment()) parts_->tubes.describe(met, sent->ray, hit);
  const Vec3 normal = hit.normal.cast<double>().normalized();
  return Contact{met.row,
                 met.part,
                 (sent->start + met.distance) * parts_->space.radius,
                 normal.dot(leg.ray.direction) > 0 ? Vec3(-normal) : normal,
                 !met.from_inside,
                 Trace::touches(met) || (met.solid && met.from_inside)};
}

bool RayScene::is_blocked(const Leg& leg) const {
  Trace trace(Trace::Goal::shade);
  start_on(leg.from, trace);
  const auto sent = parts_->send(leg.ray, trace, leg.reach);
  return sent && sent->ray.tfar < 0;
}

RayScene::Blocked RayScene::blocked(const std::array<const Leg*, bundle>& legs) const {
  std::array<Trace, bundle> traces;
  alignas(64) std::array<int, bundle> is_sent{};
  RTCRay16 rays{};
  for (unsigned i = 0; i < bundle; ++i) {
    const auto aimed = legs[i] != nullptr ? parts_->aim(legs[i]->ray, legs[i]->reach) : std::nullopt;
    if (!aimed) continue;
    start_on(legs[i]->from, traces[i]);
    is_sent[i] = -1;
    embree::put(aimed->ray, i, rays);
  }
  embree::occlude_coherent(is_sent.data(), parts_->scene.get(), traces.front(), rays);
  Blocked found;
  for (unsigned i = 0; i < bundle; ++i) found[i] = rays.tfar[i] < 0;
  return found;
}

}  // namespace meristem
