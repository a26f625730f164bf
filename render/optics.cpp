#include "render/optics.h"

#include <algorithm>

namespace meristem::render {
namespace {

using Matrix = Eigen::Matrix4d;

QMatrix4x4 to_matrix(const Matrix& matrix) {
  const Eigen::Matrix<float, 4, 4, Eigen::RowMajor> rows = matrix.cast<float>();
  return QMatrix4x4(rows.data());
}

/// The row of a matrix that gives `along` · (point - `from`).
Eigen::RowVector4d measuring(const Vec3& along, const Vec3& from) {
  return {along.x(), along.y(), along.z(), -along.dot(from)};
}

Box plant_box(const PackedPlant& plant) {
  return plant.bounds.isEmpty() ? Box(Vec3::Zero(), Vec3::Zero()) : plant.bounds.cast<double>();
}

/// The least and the greatest depth of the plant and its ground, from the camera's target.
std::pair<double, double> depth_range(const Shot& shot, const Vec3& target) {
  Box box = plant_box(*shot.plant);
  if (shot.ground) {
    const Vec3 centre = shot.ground->centre - shot.plant->origin;
    const Vec3 corner(shot.ground->radius, shot.ground->radius, 0);
    box.extend(Box(centre - corner, centre + corner));
  }
  const Vec3 ahead = shot.camera.direction();
  const double middle = ahead.dot(box.center() - target);
  const double half = ahead.cwiseAbs().dot(box.sizes()) * 0.55 + 0.01 * shot.camera.distance;
  return {middle - half, middle + half};
}

}  // namespace

QVector3D to_vector(const Vec3& vector) {
  const Vec3f rounded = vector.cast<float>();
  return {rounded.x(), rounded.y(), rounded.z()};
}

Vec3 light_of(const Shot& shot) {
  constexpr double lowest_sine = 0.3;
  const Vec3 sun = shot.sun.value_or(Vec3::Zero()).normalized();
  return sun.z() >= lowest_sine ? sun : Vec3(-0.3, -0.46, 0.84).normalized();
}

Viewpoint camera_viewpoint(const Shot& shot, const QRect& tile) {
  const Camera& camera = shot.camera;
  const Vec3 target = camera.target - shot.plant->origin;
  const double pixel = camera.pixel_length(shot.size);
  const bool parallel = camera.projection == Projection::orthographic;
  auto [nearest, farthest] = depth_range(shot, target);
  if (!parallel) {
    nearest = std::max(nearest, -0.98 * camera.distance);
    farthest = std::max(farthest, nearest + 0.01 * camera.distance);
  }

  const Eigen::RowVector4d one(0, 0, 0, 1);
  const Eigen::RowVector4d depth = measuring(camera.direction(), target);
  const double convergence = parallel ? 0 : 1 / camera.distance;
  const Eigen::RowVector4d w = one + depth * convergence;
  const double near_w = 1 + nearest * convergence;
  const double far_w = 1 + farthest * convergence;
  const double right_of_middle = tile.x() + (tile.width() - shot.size.width) / 2.0;
  const double below_middle = tile.y() + (tile.height() - shot.size.height) / 2.0;
  Matrix matrix;
  matrix.row(0) = (measuring(camera.right(), target) / pixel - w * right_of_middle) * (2.0 / tile.width());
  matrix.row(1) = (measuring(camera.up(), target) / pixel + w * below_middle) * (2.0 / tile.height());
  matrix.row(2) = (depth - one * nearest) * ((near_w + far_w) / (farthest - nearest)) - one * near_w;
  matrix.row(3) = w;
  const Vec3 eye = parallel ? Vec3(-camera.direction()) : Vec3(camera.eye() - shot.plant->origin);
  return {to_matrix(matrix), QVector4D(to_vector(eye), parallel ? 0 : 1), pixel};
}

Viewpoint light_viewpoint(const Shot& shot) {
  constexpr double margin = 1.08;  // Leaves the map's edge clear, even of blur.
  const Vec3 light = light_of(shot);
  const Box box = plant_box(*shot.plant);
  const double least = std::max(box.sizes().maxCoeff(), 1e-30) / 4;
  const double floor = shot.ground ? shot.ground->centre.z() - shot.plant->origin.z() : box.min().z();
  const double height = std::max(box.max().z() - floor, least);

  const Vec3 middle(box.center().x(), box.center().y(), floor + height / 2);
  const Vec3 slant = light / light.z();
  const double side = (box.sizes() + slant.cwiseAbs() * height).head<2>().cwiseMax(least).maxCoeff() * margin;
  Matrix matrix;
  matrix.row(0) = measuring({1, 0, -slant.x()}, middle) * (2 / side);
  matrix.row(1) = measuring({0, 1, -slant.y()}, middle) * (2 / side);
  matrix.row(2) = measuring({0, 0, -1}, middle) * (2 / height);
  matrix.row(3) << 0, 0, 0, 1;
  return {to_matrix(matrix), QVector4D(to_vector(light), 0), side / shadow_side};
}

}  // namespace meristem::render
