#pragma once

#include "core/mesh/mesh_builder.h"

namespace meristem {

/// A plant as triangles, in pieces that are built on demand, so that no mesh need fit in memory. Each run of joined
/// segments is one closed tube. Hidden organs, and those with no extent, are left out.
class Tessellation {
 public:
  /// A few thousand vertices of one material. The pieces of a material follow one another.
  struct Piece {
    std::uint32_t material = 0;  ///< Index into materials().
    MeshSize size;
    MeshSize before;  ///< Of all the earlier pieces.
    bool has_surfaces = false;
    std::span<const std::uint32_t> rows;
  };

  /// The plant must outlive this. Throws Error past limits::triangles, or for coordinates that floats cannot hold.
  Tessellation(const Plant& plant, const MeshOptions& options, const Control& control = {});
  Tessellation(const Tessellation&) = delete;
  Tessellation& operator=(const Tessellation&) = delete;

  /// The plant's, and then a plain twin of each that has a texture: as on screen, tubes take none.
  std::span<const Material> materials() const { return materials_; }
  std::span<const Piece> pieces() const { return pieces_; }
  MeshSize size() const { return size_; }
  /// What to add to every position, in the mesh's unit and axes. It is zero unless the plant stands so far out, as
  /// in map coordinates, that floats would blur it.
  Vec3 shift() const;
  /// The longest side of the plant's bounds, in the mesh's unit.
  double extent() const { return extent_; }

  /// Overwrites `mesh`. Safe to call from several threads.
  void build(const Piece& piece, Mesh& mesh) const;

 private:
  void choose_origin();
  void sort_by_material(const Control& control);
  void cut_into_pieces(const Control& control);
  std::uint32_t material_of(const Organ& organ) const {
    return organ.is_segment() ? plain_twins_[organ.material] : organ.material;
  }
  /// For a segment in the piece that starts with `first_row`.
  std::pair<TubeEnd, TubeEnd> ends_of(std::uint32_t row, std::uint32_t first_row) const;

  const Plant& plant_;
  MeshOptions options_;
  Tubes tubes_;
  std::vector<Material> materials_;
  std::vector<std::uint32_t> plain_twins_;
  Vec3 origin_{0, 0, 0};
  double extent_ = 0;
  BigVector<std::uint32_t> rows_;
  std::vector<Piece> pieces_;
  MeshSize size_;
};

/// Whether an organ adds any triangles to a mesh.
bool has_triangles(const Plant& plant, const Organ& organ);

}  // namespace meristem
