#pragma once

#include "core/rays/ray_scene.h"
#include "core/view/camera.h"

namespace meristem {

/// Camera::sight_line for millions of pixels, with the camera's trigonometry done once.
class Lens {
 public:
  Lens(const Camera& camera, PictureSize size)
      : size_(size),
        corner_(camera.sight_line({0, 0}, size)),
        across_(camera.right() * camera.pixel_length(size)),
        down_(-camera.up() * camera.pixel_length(size)),
        to_corner_(corner_.direction * camera.distance / corner_.direction.dot(camera.direction())),
        parallel_(camera.projection == Projection::orthographic) {}

  PictureSize size() const { return size_; }

  Ray ray(double x, double y) const {
    const Vec3 offset = x * across_ + y * down_;
    if (parallel_) return {corner_.origin + offset, corner_.direction};
    return {corner_.origin, (to_corner_ + offset).normalized()};
  }

 private:
  PictureSize size_;
  SightLine corner_;
  Vec3 across_, down_, to_corner_;
  bool parallel_;
};

}  // namespace meristem
