#pragma once

#include "core/mesh/mesh_options.h"
#include "core/mesh/tubes.h"

namespace meristem {

struct MeshVertex {
  Vec3f position;
  Vec3f normal;  ///< Unit.
};

/// Triangles of one material, anticlockwise from outside. Indices count from its own first vertex.
struct Mesh {
  BigVector<MeshVertex> vertices;
  BigVector<Vec2f> uvs;  ///< One for each vertex if the material has a texture, and else none.
  BigVector<Triangle> triangles;
};

struct MeshSize {
  std::size_t vertices = 0;
  std::size_t triangles = 0;

  void operator+=(const MeshSize& other) {
    vertices += other.vertices;
    triangles += other.triangles;
  }
};

/// How one end of a tube is finished.
enum class TubeEnd : std::uint8_t {
  capped,
  joined,    ///< Open, where another tube goes on.
  borrowed,  ///< Joined, with the ring already in the mesh.
  pointed,   ///< Of radius zero.
};

/// What MeshBuilder::add_tube will add.
MeshSize tube_size(TubeEnd base, TubeEnd tip, int sides);

/// Fills a Mesh whose size is known beforehand with organs.
class MeshBuilder {
 public:
  /// Only shapes can be `textured`. Positions are taken from `origin`, a point of the plant, and then scaled and turned
  /// as the options say.
  MeshBuilder(Mesh& mesh, MeshSize size, bool textured, const MeshOptions& options, Vec3 origin);

  /// Returns where the tip's ring starts, which a later tube may pass as `borrowed_ring`.
  std::uint32_t add_tube(const Tube& tube, TubeEnd base, TubeEnd tip, std::uint32_t borrowed_ring);
  void add_shape(const Organ& organ, ShapeView shape);

 private:
  Vec3f turned(const Vec3f& direction) const;
  Vec3f placed(const Vec3& point) const;
  /// `lean` is the sine by which the normals tilt towards the tip.
  std::uint32_t add_ring(const Ring& ring, float lean);
  void add_cap(std::uint32_t ring, const Vec3f& normal, bool at_tip);

  Mesh& mesh_;
  bool textured_;
  std::uint32_t sides_;
  double scale_;
  UpAxis up_;
  Vec3 origin_;
  std::array<Vec2f, most_sides> circle_;  ///< The cosine and sine of each corner.
  std::uint32_t vertices_ = 0;
  std::uint32_t triangles_ = 0;
};

}  // namespace meristem
