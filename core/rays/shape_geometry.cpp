#include "core/rays/shape_geometry.h"

#include <tbb/parallel_for.h>

#include "core/rays/texture.h"

namespace meristem::embree {
namespace {

bool has_shape(const Organ& organ) {
  return !organ.is_segment() && !organ.has(organ_flag::hidden) && (organ.size.array() != 0).count() >= 2;
}

/// An organ's stretch, with a flat side made just thick enough to be undone.
Vec3f invertible_size(const Organ& organ) {
  const float least = 1e-6F * organ.size.cwiseAbs().maxCoeff();
  return (organ.size.array().abs() < least).select(least, organ.size);
}

Eigen::Matrix3f axes_of(const Organ& organ) {
  Eigen::Matrix3f axes;
  axes << organ.left, organ.up(), organ.heading;
  return axes;
}

bool crosses(const Eigen::AlignedBox3f& box, const Vec3f& origin, const Vec3f& direction, float reach) {
  const Eigen::Array3f rate = (direction.array() == 0).select(1e-20F, direction.array()).inverse();
  const float slack = 1e-3F * box.sizes().maxCoeff();
  const Eigen::Array3f low = ((box.min() - origin).array() - slack) * rate;
  const Eigen::Array3f high = ((box.max() - origin).array() + slack) * rate;
  return std::max(low.min(high).maxCoeff(), 0.0F) <= std::min(low.max(high).minCoeff(), reach) + UnitSpace::tolerance;
}

}  // namespace

ShapeGeometry::ShapeGeometry(const Plant& plant, const UnitSpace& space, std::size_t most_triangles, RTCDevice device,
                             RTCScene scene, const Control& control)
    : plant_(plant), space_(space), traits_(plant.organs.size()), shared_(plant.shapes.size()) {
  share_shapes(most_triangles, device, control);
  std::vector<std::uint32_t> copied_rows;
  for (std::uint32_t row = 0; row < plant.organs.size(); ++row) {
    if (row % 65536 == 0) control.check();
    const Organ& organ = plant.organs[row];
    if (!has_shape(organ)) continue;
    const Vec3f size = invertible_size(organ);
    traits_[row] = {.solid = organ.kind == OrganKind::solid,
                    .textured = plant.materials[organ.material].texture != nullptr,
                    .mirrored = !shared_[organ.shape] && (size.array() < 0).count() % 2 == 1};
    if (!shared_[organ.shape]) {
      copied_rows.push_back(row);
    } else if (const Vec3f shrink = (space.radius / size.cast<double>().array()).cast<float>();
               shrink.maxCoeff() < 1e15F && shrink.minCoeff() > -1e15F) {
      sharers_.push_back({shrink.asDiagonal() * axes_of(organ).transpose(), space.point(organ.base), row, organ.shape});
    }
  }
  copy_triangles(copied_rows, control);
  attach_mesh(copied_, device, scene);
  attach_custom(device, scene, this, sharers_.size());
}

void ShapeGeometry::share_shapes(std::size_t most_triangles, RTCDevice device, const Control& control) {
  constexpr std::size_t least_saving = 4096;  // Triangles; a shared shape has a hierarchy of its own to pay for.
  std::vector<std::size_t> copies(plant_.shapes.size(), 0);
  for (const Organ& organ : plant_.organs) {
    if (has_shape(organ)) ++copies[organ.shape];
  }
  std::size_t total = 0;
  for (std::size_t i = 0; i < copies.size(); ++i) total += copies[i] * plant_.shapes[i].triangles.size();
  if (total <= most_triangles) return;

  for (std::size_t i = 0; i < copies.size(); ++i) {
    const ShapeView shape = plant_.shapes[i];
    if (copies[i] == 0 || (copies[i] - 1) * shape.triangles.size() < least_saving) continue;
    SharedShape& shared = *(shared_[i] = std::make_unique<SharedShape>());
    for (const ShapeVertex& vertex : shape.vertices) shared.mesh.vertices.push_back(vertex.position);
    shared.mesh.triangles.assign(shape.triangles.begin(), shape.triangles.end());
    shared.scene = new_scene(device);
    attach_mesh(shared.mesh, device, shared.scene.get());
    build(device, shared.scene.get(), control);
  }
}

void ShapeGeometry::copy_triangles(const std::vector<std::uint32_t>& rows, const Control& control) {
  std::vector<std::pair<std::size_t, std::size_t>> starts(rows.size() + 1);
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const ShapeView shape = plant_.shapes[plant_.organs[rows[i]].shape];
    starts[i + 1] = {starts[i].first + shape.vertices.size(), starts[i].second + shape.triangles.size()};
  }
  copied_.vertices.reserve(starts.back().first + 1);
  copied_.vertices.resize(starts.back().first);
  copied_.triangles.resize(starts.back().second);
  sources_.resize(starts.back().second);
  tbb::parallel_for(std::size_t{0}, rows.size(), [&](std::size_t i) {
    control.check();
    const Organ& organ = plant_.organs[rows[i]];
    const ShapeView shape = plant_.shapes[organ.shape];
    const Eigen::Matrix3f transform = (organ.shape_transform().cast<double>() / space_.radius).cast<float>();
    const Vec3f base = space_.point(organ.base);
    auto [vertex, triangle] = starts[i];
    const auto first = static_cast<std::uint32_t>(vertex);
    for (const ShapeVertex& corner : shape.vertices) copied_.vertices[vertex++] = base + transform * corner.position;
    for (std::uint32_t k = 0; k < shape.triangles.size(); ++k) {
      const auto [a, b, c] = shape.triangles[k];
      copied_.triangles[triangle + k] = {first + a, first + b, first + c};
      sources_[triangle + k] = {rows[i], k};
    }
  });
}

void ShapeGeometry::attach_mesh(Mesh& mesh, RTCDevice device, RTCScene scene) {
  if (mesh.triangles.empty()) return;
  mesh.vertices.push_back(Vec3f(0, 0, 0));  // Embree reads 16 bytes at the last vertex.
  RTCGeometry geometry = rtcNewGeometry(device, RTC_GEOMETRY_TYPE_TRIANGLE);
  rtcSetSharedGeometryBuffer(geometry, RTC_BUFFER_TYPE_VERTEX, 0, RTC_FORMAT_FLOAT3, mesh.vertices.data(), 0,
                             sizeof(Vec3f), mesh.vertices.size() - 1);
  rtcSetSharedGeometryBuffer(geometry, RTC_BUFFER_TYPE_INDEX, 0, RTC_FORMAT_UINT3, mesh.triangles.data(), 0,
                             sizeof(Triangle), mesh.triangles.size());
  const auto ask = [](const RTCFilterFunctionNArguments* call) {
    static_cast<const ShapeGeometry*>(call->geometryUserPtr)->filter(*call);
  };
  rtcSetGeometryUserData(geometry, this);
  rtcSetGeometryIntersectFilterFunction(geometry, ask);
  rtcSetGeometryOccludedFilterFunction(geometry, ask);
  attach(scene, geometry);
}

bool ShapeGeometry::stops(const RTCRay& ray, const RTCHit& hit, Trace& trace) const {
  const auto [row, triangle] =
      trace.shared_row == Trace::none ? sources_[hit.primID] : Source{trace.shared_row, hit.primID};
  const Traits traits = traits_[row];
  if (traits.textured && is_cut_away(texel_at(plant_, plant_.organs[row], triangle, hit.u, hit.v))) return false;
  Vec3f across(hit.Ng_x, hit.Ng_y, hit.Ng_z);
  const bool from_behind = (direction_of(ray).dot(across) > 0) != traits.mirrored;
  if (trace.shared_row != Trace::none) across = trace.to_shape->transpose() * across;
  return trace.stops_at({ray.tfar, row, triangle, hit.u, hit.v, traits.solid, from_behind, across});
}

void ShapeGeometry::filter(const RTCFilterFunctionNArguments& call) const {
  if (call.N == 1) {
    if (!stops(single(call.ray), single(call.hit), trace_of(call.context, single(call.ray)))) call.valid[0] = 0;
    return;
  }
  for (unsigned i = 0; i < call.N; ++i) {
    if (call.valid[i] == 0) continue;
    const RTCRay ray = rtcGetRayFromRayN(call.ray, call.N, i);
    if (!stops(ray, rtcGetHitFromHitN(call.hit, call.N, i), trace_of(call.context, ray))) call.valid[i] = 0;
  }
}

Eigen::AlignedBox3f ShapeGeometry::bounds(std::size_t index) const {
  const Sharer& sharer = sharers_[index];
  const Eigen::AlignedBox3f& local = plant_.shapes.bounds(sharer.shape);
  const Eigen::Matrix3f transform =
      (plant_.organs[sharer.row].shape_transform().cast<double>() / space_.radius).cast<float>();
  const Vec3f middle = sharer.base + transform * local.center();
  const Vec3f reach = transform.cwiseAbs() * local.sizes() / 2;
  return {middle - reach, middle + reach};
}

void ShapeGeometry::meet(std::uint32_t index, RTCRay& ray, Trace& trace) const {
  const Sharer& sharer = sharers_[index];
  const Vec3f origin = sharer.to_shape * (origin_of(ray) - sharer.base);
  const Vec3f direction = sharer.to_shape * direction_of(ray);
  if (!crosses(plant_.shapes.bounds(sharer.shape), origin, direction, ray.tfar)) return;
  RTCRay local = make_ray(origin, direction, ray.tfar);
  trace.shared_row = sharer.row;
  trace.to_shape = &sharer.to_shape;
  send(shared_[sharer.shape]->scene.get(), local, trace);
  trace.shared_row = Trace::none;
  ray.tfar = local.tfar;
}

void ShapeGeometry::describe(const Trace::Meeting& met, Hit& hit) const {
  const Organ& organ = plant_.organs[met.row];
  const ShapeView shape = plant_.shapes[organ.shape];
  const ShapeVertex& a = shape.vertices[shape.triangles[met.part][0]];
  const ShapeVertex& b = shape.vertices[shape.triangles[met.part][1]];
  const ShapeVertex& c = shape.vertices[shape.triangles[met.part][2]];
  const Vec3f size = invertible_size(organ);
  const Eigen::Matrix3f to_world = axes_of(organ) * (size.cwiseAbs().maxCoeff() / size.array()).matrix().asDiagonal();
  hit.normal = (to_world * (b.position - a.position).cross(c.position - a.position)).stableNormalized();
  hit.smooth_normal = (to_world * ((1 - met.u - met.v) * a.normal + met.u * b.normal + met.v * c.normal)).normalized();
  const float agreement = hit.smooth_normal.dot(hit.normal);
  if (agreement < 0) hit.smooth_normal = -hit.smooth_normal;
  if (!(std::abs(agreement) > 0.1F)) hit.smooth_normal = hit.normal;
  hit.texel = blended_texel_at(plant_, organ, met.part, met.u, met.v);
}

}  // namespace meristem::embree
