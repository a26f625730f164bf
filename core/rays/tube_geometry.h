#pragma once

#include "core/rays/embree.h"
#include "core/rays/ray_scene.h"

namespace meristem {
struct Tube;
}

namespace meristem::embree {

/// A plant's tubes as exact solids: each is a cone, cut by the planes of its two rings. That is round at any zoom, and
/// takes a tenth of the memory of triangles.
class TubeGeometry {
 public:
  TubeGeometry(const Plant& plant, const UnitSpace& space, double least_diameter, const Control& control);

  std::size_t size() const { return cones_.size(); }
  Eigen::AlignedBox3f bounds(std::size_t index) const;
  void meet(std::uint32_t index, RTCRay& ray, Trace& trace) const;
  /// Fills in the normals of a hit on a tube.
  void describe(const Trace::Meeting& met, const RTCRay& ray, Hit& hit) const;

 private:
  struct End {
    float radius;
    Vec3f outward;  ///< The unit normal of the ring's plane, away from the tube.
    float level;    ///< That plane holds the points p with outward · (p - start) = level.
    bool joined;
  };
  /// It reaches past the rings' centres as far as their tilt needs.
  struct Cone {
    Vec3f start;
    Vec3f span;
    End base, tip;
    std::uint32_t row;
  };

  static Cone cone_of(const Tube& tube, const UnitSpace& space, double least_radius);

  BigVector<Cone> cones_;
};

}  // namespace meristem::embree
