#pragma once

#include "core/base/geometry.h"

namespace meristem {

struct Plant;

enum class Projection : std::uint8_t { perspective, orthographic };
enum class StandardView : std::uint8_t { three_quarter, front, side, top };

/// A place in a picture, in pixels from its top left corner. The middle of the first pixel is (0.5, 0.5).
struct Pixel {
  double x = 0;
  double y = 0;
};

struct PictureSize {
  int width = 1;
  int height = 1;

  double aspect() const { return static_cast<double>(width) / height; }
  bool operator==(const PictureSize&) const = default;
};

/// A half line from the eye into the scene; `direction` is a unit vector.
struct SightLine {
  Vec3 origin;
  Vec3 direction;
};

/// A level camera that looks at a point. Both projections show the plane through the target at the same scale.
struct Camera {
  /// The tangent of half the angle between the picture's top and bottom.
  static constexpr double half_field = 0.25;

  Vec3 target{0, 0, 0};
  double azimuth = 0;    ///< Degrees. At 0 the eye is on the side of -y, and at 90 on the side of +x.
  double elevation = 0;  ///< Degrees of the eye above the target, from -90 to 90.
  double distance = 1;   ///< From the eye to the target.
  double reach = 1;      ///< How far the scene spreads from the target. It bounds the zoom.
  Projection projection = Projection::perspective;

  /// Unit vectors: from the eye to the target, and along the picture's edges.
  Vec3 direction() const;
  Vec3 right() const;
  Vec3 up() const;
  Vec3 eye() const;

  /// The length that one pixel covers at the target.
  double pixel_length(PictureSize size) const { return 2 * half_field * distance / size.height; }
  /// An orthographic sight line starts outside the scene, however far the camera is zoomed in.
  SightLine sight_line(Pixel pixel, PictureSize size) const;
  /// Where a point in front of the eye shows.
  Pixel pixel_of(const Vec3& point, PictureSize size) const;

  /// By degrees.
  void orbit(double azimuth_change, double elevation_change);
  /// Drags the scene by so many pixels to the right and down.
  void pan(double across, double down, PictureSize size);
  /// Magnifies by `factor`, and keeps what is under `pointer` in its place.
  void zoom(double factor, Pixel pointer, PictureSize size);
  void turn_to(StandardView view);

  bool operator==(const Camera&) const = default;
};

/// Face on for a flat plant, and three-quarter for any other.
StandardView best_view(const Plant& plant);

/// `camera`, moved without turning so that the visible organs fill a picture of this width over height.
Camera fitted(Camera camera, const Plant& plant, double aspect);

/// The camera that a plant opens with: its best view, fitted.
Camera framing(const Plant& plant, double aspect);

}  // namespace meristem
