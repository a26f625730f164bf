#pragma once

#include "core/export/mesh/mesh_export.h"

namespace meristem {

/// The triangles of one material in a glTF buffer. Offsets are in bytes from the buffer's start.
struct GltfPrimitive {
  std::uint32_t material = 0;
  MeshSize size;
  MeshSize before;
  bool two_sided = false;
  std::optional<std::size_t> image;  ///< Index into GltfScene::images.
  std::size_t vertices_at = 0, uvs_at = 0, triangles_at = 0;
  Eigen::AlignedBox3f bounds;
};

struct GltfImage {
  std::string png;
  bool cut_out = false;
  std::size_t at = 0;
};

/// Where everything lies in a glTF's one buffer.
struct GltfScene {
  std::span<const Material> materials;
  std::vector<GltfPrimitive> primitives;
  std::vector<GltfImage> images;
  std::size_t buffer_bytes = 0;
};

GltfScene lay_out_gltf(const Tessellation& tessellation);

/// The JSON that describes the scene. `shift` is only noted in it.
std::string describe_gltf(const ExportJob& job, const GltfScene& scene, const Vec3& shift);

}  // namespace meristem
