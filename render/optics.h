#pragma once

#include <QRect>

#include <QMatrix4x4>

#include "render/shot.h"

/// The matrices of a shot. They take positions as a PackedPlant holds them.
namespace meristem::render {

inline constexpr int shadow_side = 1024;  ///< A power of two.

/// How one pass sees the plant.
struct Viewpoint {
  QMatrix4x4 to_picture;
  QVector4D eye;
  double pixel_length = 1;  ///< Where clip space has w = 1, which is at the camera's target.
};

QVector3D to_vector(const Vec3& vector);

/// The unit direction towards the shot's light.
Vec3 light_of(const Shot& shot);

/// The camera's view of one part of the picture.
Viewpoint camera_viewpoint(const Shot& shot, const QRect& tile);

/// The light's view, sheared so that the shadow map lies on the ground, and ending there so that roots cast nothing.
Viewpoint light_viewpoint(const Shot& shot);

}  // namespace meristem::render
