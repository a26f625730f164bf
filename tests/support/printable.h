#pragma once

#include <filesystem>

#include "core/plant/shape.h"

namespace meristem::test {

/// What a 3D printer's program needs to know of a mesh.
struct Printable {
  std::size_t faces = 0;
  std::size_t unpaired_edges = 0;    ///< Those that are not run along exactly once each way.
  std::size_t pinched_vertices = 0;  ///< Those whose faces form more than one fan.
  std::size_t shells = 0;
  double volume = 0;
  Box bounds;
};

Printable judge_faces(const std::vector<Triangle>& faces, std::size_t vertices);
/// As Assimp reads the file, with vertices known only by their places.
Printable judge_file(const std::filesystem::path& path);
/// Fails the test unless the file is one manifold shell that faces outwards, and so has no void.
Printable expect_one_body(const std::filesystem::path& path);

}  // namespace meristem::test
