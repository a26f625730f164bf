#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "core/base/geometry.h"

namespace meristem {

struct ShapeVertex {
  Vec3f position{0, 0, 0};
  Vec3f normal{0, 1, 0};
  Vec2f uv{0, 0};  ///< (0, 0) is a texture's bottom left.
};

/// Anticlockwise seen from the front, or from outside. Indices count from the shape's first vertex.
using Triangle = std::array<std::uint32_t, 3>;

/// A triangle mesh in an organ's own frame: x left, y up, z along the heading.
struct ShapeView {
  std::span<const ShapeVertex> vertices;
  std::span<const Triangle> triangles;
};

/// A shape that owns its data.
struct Shape {
  std::vector<ShapeVertex> vertices;
  std::vector<Triangle> triangles;

  ShapeView view() const { return {vertices, triangles}; }
  /// Sets each vertex's normal from the triangles around it.
  void compute_normals();
};

/// One side's area, once the shape is stretched by `size`.
double area_of(ShapeView shape, const Vec3f& size);

/// The shapes of a plant, in two flat arrays. One leaf outline serves every leaf; each polygon has its own.
class ShapeTable {
 public:
  /// Returns the new shape's index.
  std::uint32_t add(ShapeView shape);
  std::size_t size() const { return entries_.size(); }
  ShapeView operator[](std::size_t index) const;
  const Eigen::AlignedBox3f& bounds(std::size_t index) const { return entries_[index].bounds; }
  /// As area_of, but at once where the stretch is the same in all directions.
  double area(std::size_t index, const Vec3f& size) const;

 private:
  struct Entry {
    std::size_t first_vertex, first_triangle;
    std::uint32_t vertex_count, triangle_count;
    double area;
    Eigen::AlignedBox3f bounds;
  };
  std::vector<Entry> entries_;
  std::vector<ShapeVertex> vertices_;
  std::vector<Triangle> triangles_;
  /// For each triangle, the squares of its area as seen along x, y and z. From them follows its area under any stretch.
  std::array<std::vector<double>, 3> seen_areas_;
};

}  // namespace meristem
