#pragma once

#include "core/base/control.h"
#include "core/plant/plant.h"

namespace meristem {

/// One end of a drawn segment.
struct Ring {
  Vec3 centre{0, 0, 0};
  Vec3f normal{0, 0, 1};     ///< Unit; square to the ring's plane, pointing from the base towards the tip.
  Vec3f reference{1, 0, 0};  ///< Unit; in the plane. The direction of angle 0, carried along the axis without twist.
  float radius = 0;
  /// In the plane; zero for a circle. At a bend it draws the ring out by 1 + |mitre|², which keeps the tube round.
  Vec3f mitre{0, 0, 0};

  /// The unit direction at an angle anticlockwise about the normal.
  Vec3f outward(float cosine, float sine) const { return reference * cosine + normal.cross(reference) * sine; }
  /// From the centre to the ring, for a direction that outward() gave.
  Vec3f offset(const Vec3f& direction) const { return (direction + mitre * mitre.dot(direction)) * radius; }
};

/// A drawn segment: straight lines join equal angles of its two rings.
struct Tube {
  Ring base;
  Ring tip;
  bool base_joined = false;  ///< The base is the very ring that ends the parent, and needs no cap.
  bool tip_joined = false;   ///< The tip is the very ring that starts a child.
};

/// Whether an organ is a segment that is not hidden and has both length and thickness.
inline bool has_tube(const Organ& organ) {
  return organ.is_segment() && !organ.has(organ_flag::hidden) && organ.size.z() > 0 &&
         (organ.diameter() > 0 || organ.tip_diameter() > 0);
}

/// How many times bark repeats along a stretch of wood. It goes once round, and is as long as it is wide.
inline float girths_along(float length, float diameter) {
  const float girths = length / (std::numbers::pi_v<float> * diameter);
  return girths < 1000 ? girths : 1000;
}

/// The drawn geometry of a plant's segments, the same on screen, in pictures and in meshes. Measures ignore it.
///
/// A segment shares a ring with the child that continues it, which closes the bend and smooths a step in diameter.
/// Where that would distort either (a much thinner child, a hairpin, an even fork, a child that has barely begun),
/// each keeps its own square end. One case fades into the other, so a growing plant never jumps.
class Tubes {
 public:
  /// The plant must outlive this. It takes 25 bytes for each organ.
  explicit Tubes(const Plant& plant, const Control& control = {});

  /// `row` is that of any segment. Quick, and safe to call from several threads.
  Tube operator[](std::size_t row) const;

  /// One end of that tube. A joined base is the tip of the parent, which a caller may have at hand.
  Ring base_of(std::size_t row) const;
  Ring tip_of(std::size_t row) const;
  /// The child that starts on this segment's tip ring, or no_parent if the tip is not joined.
  std::int32_t successor(std::size_t row) const {
    return joints_[row].strength() >= 1 ? joints_[row].child : no_parent;
  }

  /// How far bark has got through its picture at a segment's tip, in 256ths; 0 for no_parent.
  std::uint8_t grain(std::int32_t row) const { return row == no_parent ? 0 : grains_[row]; }

 private:
  /// The two strongest claims of children on a segment's tip.
  struct Joint {
    std::int32_t child;
    float claim, rival_claim;
    float strength() const { return std::min(claim - rival_claim, 1.0F); }
  };

  void carry_references(const Control& control);
  void weigh_claims(const Control& control);
  Ring square_ring(std::size_t row, const Vec3& centre, float diameter) const;
  Ring shared_ring(std::size_t row) const;
  /// `own`, taken as far towards the ring on the tip of `bearer` as that joint is strong.
  Ring joined(const Ring& own, std::size_t bearer) const;

  std::span<const Organ> organs_;
  BigVector<Vec3f> references_;
  BigVector<Joint> joints_;
  BigVector<std::uint8_t> grains_;
};

}  // namespace meristem
