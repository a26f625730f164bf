#include <algorithm>

#include "core/plant/plant.h"
#include "core/view/camera.h"

namespace meristem {
namespace {

constexpr double filled_part = 0.86;  ///< Of the picture's width or height.
constexpr double flat_ratio = 0.04;   ///< Of a flat plant's depth to its breadth.

/// The greatest value of `along` · (point - `from`) over the points of an organ.
double farthest_along(const Plant& plant, const Organ& organ, const Vec3& from, const Vec3& along) {
  const double base = (organ.base - from).dot(along);
  if (organ.is_segment()) {
    return std::max(base + organ.diameter() / 2, (organ.tip - from).dot(along) + organ.tip_diameter() / 2);
  }
  const Vec3f way = along.cast<float>();
  const Vec3f local = organ.size.cwiseProduct(Vec3f(organ.left.dot(way), organ.up().dot(way), organ.heading.dot(way)));
  const auto& box = plant.shapes.bounds(organ.shape);
  return box.isEmpty() ? base : base + local.cwiseProduct(box.min()).cwiseMax(local.cwiseProduct(box.max())).sum();
}

}  // namespace

StandardView best_view(const Plant& plant) {
  Box box;
  for (const Organ& organ : plant.organs) {
    if (organ.has(organ_flag::hidden)) continue;
    box.extend(organ.base);
    if (organ.is_segment()) {
      box.extend(organ.tip);
    } else if (organ.kind == OrganKind::surface) {
      const Eigen::Matrix3f transform = organ.shape_transform();
      const auto vertices = plant.shapes[organ.shape].vertices;
      for (std::size_t i = 0; i < vertices.size(); i += 1 + vertices.size() / 4) {
        box.extend(Vec3(organ.base + (transform * vertices[i].position).cast<double>()));
      }
    }
  }
  if (box.isEmpty()) return StandardView::three_quarter;
  const Vec3 sizes = box.sizes();
  const double thin = flat_ratio * sizes.maxCoeff();
  if (sizes.y() < thin) return StandardView::front;
  if (sizes.x() < thin && sizes.z() >= thin) return StandardView::side;
  return sizes.z() < thin ? StandardView::top : StandardView::three_quarter;
}

Camera fitted(Camera camera, const Plant& plant, double aspect) {
  const Box box = drawn_bounds(plant);
  if (box.isEmpty()) return camera;
  const Vec3 centre = box.center();
  const double radius = box.diagonal().norm() / 2;
  camera.target = centre;
  camera.reach = radius > 0 ? radius : 1;

  // Push the four planes that bound the view against the plant; opposite ones meet where the eye could be.
  const bool converging = camera.projection == Projection::perspective;
  const Vec3 axes[2] = {camera.right(), camera.up()};
  const double slopes[2] = {Camera::half_field * filled_part * aspect, Camera::half_field * filled_part};
  Vec3 normals[4];
  double extents[4];
  for (int plane = 0; plane < 4; ++plane) {
    normals[plane] = axes[plane / 2] * (plane % 2 == 0 ? 1 : -1);
    if (converging) normals[plane] -= camera.direction() * slopes[plane / 2];
    extents[plane] = -std::numeric_limits<double>::infinity();
  }
  for (const Organ& organ : plant.organs) {
    if (organ.has(organ_flag::hidden)) continue;
    for (int plane = 0; plane < 4; ++plane) {
      extents[plane] = std::max(extents[plane], farthest_along(plant, organ, centre, normals[plane]));
    }
  }
  camera.distance = camera.reach;
  for (int axis = 0; axis < 2; ++axis) {
    const double forth = extents[2 * axis];
    const double back = extents[2 * axis + 1];
    camera.target += axes[axis] * (forth - back) / 2;
    camera.distance = std::max(camera.distance, (forth + back) / 2 / slopes[axis]);
  }
  return camera;
}

Camera framing(const Plant& plant, double aspect) {
  Camera camera;
  camera.turn_to(best_view(plant));
  return fitted(camera, plant, aspect);
}

}  // namespace meristem
