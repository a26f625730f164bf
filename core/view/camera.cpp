#include "core/view/camera.h"

#include <algorithm>
#include <cmath>

namespace meristem {
namespace {

/// From the target to the point of its plane that shows at `pixel`.
Vec3 offset_at(const Camera& camera, Pixel pixel, PictureSize size) {
  return (camera.right() * (pixel.x - size.width / 2.0) + camera.up() * (size.height / 2.0 - pixel.y)) *
         camera.pixel_length(size);
}

}  // namespace

Vec3 Camera::direction() const {
  const double level = std::cos(radians(elevation));
  return {-std::sin(radians(azimuth)) * level, std::cos(radians(azimuth)) * level, -std::sin(radians(elevation))};
}

Vec3 Camera::right() const { return {std::cos(radians(azimuth)), std::sin(radians(azimuth)), 0}; }

Vec3 Camera::up() const { return right().cross(direction()); }

Vec3 Camera::eye() const { return target - direction() * distance; }

SightLine Camera::sight_line(Pixel pixel, PictureSize size) const {
  const Vec3 offset = offset_at(*this, pixel, size);
  const Vec3 ahead = direction();
  if (projection == Projection::orthographic) return {target + offset - ahead * std::max(distance, 4 * reach), ahead};
  return {eye(), (ahead * distance + offset).normalized()};
}

Pixel Camera::pixel_of(const Vec3& point, PictureSize size) const {
  const Vec3 offset = point - target;
  const double depth = projection == Projection::perspective ? 1 + offset.dot(direction()) / distance : 1;
  const double length = pixel_length(size) * depth;
  return {size.width / 2.0 + offset.dot(right()) / length, size.height / 2.0 - offset.dot(up()) / length};
}

void Camera::orbit(double azimuth_change, double elevation_change) {
  azimuth = std::remainder(azimuth + azimuth_change, 360);
  elevation = std::clamp(elevation + elevation_change, -90.0, 90.0);
}

void Camera::pan(double across, double down, PictureSize size) {
  target += (up() * down - right() * across) * pixel_length(size);
}

void Camera::zoom(double factor, Pixel pointer, PictureSize size) {
  const double wanted =
      std::clamp(distance / factor, std::min(distance, reach / 2000), std::max(distance, reach * 2000));
  target += offset_at(*this, pointer, size) * (1 - wanted / distance);
  distance = wanted;
}

void Camera::turn_to(StandardView view) {
  constexpr std::pair<double, double> angles[] = {{30, 12}, {0, 0}, {90, 0}, {0, 90}};
  std::tie(azimuth, elevation) = angles[static_cast<int>(view)];
}

}  // namespace meristem
