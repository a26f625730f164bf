#include "core/export/fuse/skin.h"

#include <algorithm>

#include <tbb/parallel_for.h>

#include "core/export/fuse/cell_cases.h"

namespace meristem::fusing {
namespace {

using Window = Field::Window;

/// The part of the skin in one block. It holds the vertices on the edges that start there.
struct Patch {
  GridPoint block;
  std::vector<int> edges;  ///< In order: edge_key() of each vertex.
  std::vector<Vec3f> vertices;
  std::vector<Triangle> triangles;
  std::uint32_t first_vertex = 0;
};

int edge_key(const GridPoint& start, int axis) { return Window::index(start.x(), start.y(), start.z()) * 3 + axis; }

/// Calls `visit` with each cell that the skin crosses, the distances at its corners, and a bit for each that is inside.
template <typename Visit>
void for_crossed_cells(const Window& window, int level, const Visit& visit) {
  for (int z = 0; z < Field::block_side; ++z) {
    for (int y = 0; y < Field::block_side; ++y) {
      for (int x = 0; x < Field::block_side; ++x) {
        std::array<std::int8_t, 8> steps{};
        unsigned inside = 0;
        for (int corner = 0; corner < 8; ++corner) {
          steps[corner] = window.steps[Window::index(x + (corner & 1), y + (corner >> 1 & 1), z + (corner >> 2))];
          inside |= static_cast<unsigned>(steps[corner] < level) << corner;
        }
        if (inside != 0 && inside != 255) visit(GridPoint(x, y, z), steps, inside);
      }
    }
  }
}

void place_vertices(Patch& patch, const Window& window, int level) {
  for_crossed_cells(window, level, [&](const GridPoint& cell, const std::array<std::int8_t, 8>& steps, unsigned) {
    for (int axis = 0; axis < 3; ++axis) {
      if ((steps[0] < level) == (steps[1 << axis] < level)) continue;
      const float share =
          (static_cast<float>(level - steps[0]) - 0.5F) / static_cast<float>(steps[1 << axis] - steps[0]);
      Vec3f vertex = (patch.block * Field::block_side + cell).cast<float>();
      vertex[axis] += std::clamp(share, 0.05F, 0.95F);  // Clear of the corners, where a file's floats would merge them.
      patch.edges.push_back(edge_key(cell, axis));
      patch.vertices.push_back(vertex);
    }
  });
}

std::vector<Patch> patches_near_body(const Field& field) {
  std::vector<Patch> patches;
  for (GridPoint block(0, 0, 0); block.z() < field.blocks().z(); ++block.z()) {
    for (block.y() = 0; block.y() < field.blocks().y(); ++block.y()) {
      for (block.x() = 0; block.x() < field.blocks().x(); ++block.x()) {
        if (field.is_near_body(block)) patches.push_back({block});
      }
    }
  }
  return patches;
}

}  // namespace

Skin skin_of(const Field& field, float depth, const Control& control) {
  const auto level = static_cast<int>(-depth * Field::steps_per_cell);
  std::vector<Patch> patches = patches_near_body(field);
  std::atomic<std::size_t> vertices = 0;
  tbb::parallel_for(std::size_t{0}, patches.size(), [&](std::size_t index) {
    control.check();
    Patch& patch = patches[index];
    place_vertices(patch, field.window(patch.block), level);
    // A closed surface has about two triangles for each vertex.
    if (2 * (vertices += patch.vertices.size()) > most_triangles) refuse_body(most_triangles, "triangles");
  });

  Skin skin;
  skin.vertices.reserve(vertices);
  std::vector<std::uint32_t> patch_of(field.blocks().cast<std::size_t>().prod());
  for (Patch& patch : patches) {
    patch_of[field.index_of(patch.block)] = static_cast<std::uint32_t>(&patch - patches.data());
    patch.first_vertex = static_cast<std::uint32_t>(skin.vertices.size());
    skin.vertices.insert(skin.vertices.end(), patch.vertices.begin(), patch.vertices.end());
  }

  tbb::parallel_for(std::size_t{0}, patches.size(), [&](std::size_t index) {
    control.check();
    Patch& patch = patches[index];
    const auto vertex_on = [&](const GridPoint& cell, CellEdge edge) {
      const GridPoint start = cell + cell_corner(edge.corner);
      const GridPoint beyond = start / Field::block_side;
      const Patch& owner = patches[patch_of[field.index_of(patch.block + beyond)]];
      const int key = edge_key(start - beyond * Field::block_side, edge.axis);
      const auto found = std::lower_bound(owner.edges.begin(), owner.edges.end(), key);
      return owner.first_vertex + static_cast<std::uint32_t>(found - owner.edges.begin());
    };
    for_crossed_cells(field.window(patch.block), level, [&](const GridPoint& cell, const auto&, unsigned inside) {
      for (const auto& [a, b, c] : cell_triangles(inside)) {
        patch.triangles.push_back({vertex_on(cell, a), vertex_on(cell, b), vertex_on(cell, c)});
      }
    });
  });
  for (const Patch& patch : patches) {
    skin.triangles.insert(skin.triangles.end(), patch.triangles.begin(), patch.triangles.end());
  }
  if (skin.triangles.size() > most_triangles) refuse_body(most_triangles, "triangles");
  return skin;
}

}  // namespace meristem::fusing
