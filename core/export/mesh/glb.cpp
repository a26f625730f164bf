#include "core/closeup/close_plant.h"
#include "core/export/mesh/gltf_scene.h"
#include "core/export/pictorial_writers.h"

namespace meristem {
namespace {

constexpr std::size_t glb_header_bytes = 12;
constexpr std::size_t chunk_header_bytes = 8;

std::string as_word(std::size_t number) {
  std::string bytes(4, '\0');
  put_bytes(bytes.data(), static_cast<std::uint32_t>(number));
  return bytes;
}

/// The JSON comes first in the file, but holds bounds that are known last. So it is given room for the longest.
std::size_t room_for_json(const std::string& json_with_any_bounds, const GltfScene& scene) {
  constexpr std::size_t bounds_bytes = 6 * 24;
  return (json_with_any_bounds.size() + scene.primitives.size() * bounds_bytes + 3) / 4 * 4;
}

void encode_for(const GltfPrimitive& primitive, PieceInHand& hand) {
  // The fourth lane reads the normal's x. It is dropped, and lets a whole position be compared at once.
  Eigen::Array4f least = Eigen::Array4f::Constant(HUGE_VALF);
  Eigen::Array4f most = -least;
  for (const MeshVertex& vertex : hand.mesh.vertices) {
    Eigen::Array4f lanes;
    std::memcpy(lanes.data(), static_cast<const void*>(&vertex), sizeof lanes);
    least = least.min(lanes);
    most = most.max(lanes);
  }
  hand.bounds = {Vec3f(least.head<3>()), Vec3f(most.head<3>())};
  const auto first = static_cast<std::uint32_t>(hand.piece->before.vertices - primitive.before.vertices);
  for (Triangle& triangle : hand.mesh.triangles)
    triangle = {triangle[0] + first, triangle[1] + first, triangle[2] + first};
  for (Vec2f& uv : hand.mesh.uvs) uv.y() = 1 - uv.y();  // glTF counts from a picture's top.
}

}  // namespace

void write_glb(ExportJob& job) {
  const std::optional<Plant> close = modelled_closely(job.plant(), job.options().sides, job.control());
  const Tessellation tessellation(close ? *close : job.plant(), mesh_options(job), job.control());
  require_triangles(job, tessellation);
  GltfScene scene = lay_out_gltf(tessellation);
  const std::size_t json_bytes = room_for_json(describe_gltf(job, scene, tessellation.shift()), scene);
  const std::size_t buffer_at = glb_header_bytes + 2 * chunk_header_bytes + json_bytes;
  if (buffer_at + scene.buffer_bytes > UINT32_MAX) {
    throw Error(job.path(), "the mesh would pass binary glTF's limit of 4 GB", "choose a lower detail, or PLY");
  }
  warn_of_shift(job, tessellation);

  std::vector<GltfPrimitive*> primitive_of(tessellation.materials().size());
  for (GltfPrimitive& primitive : scene.primitives) primitive_of[primitive.material] = &primitive;
  for (const GltfImage& image : scene.images) job.write_at(buffer_at + image.at, image.png);
  stream_pieces(
      tessellation, job.control(), [&](PieceInHand& hand) { encode_for(*primitive_of[hand.piece->material], hand); },
      [&](const PieceInHand& hand) {
        GltfPrimitive& primitive = *primitive_of[hand.piece->material];
        primitive.bounds.extend(hand.bounds);
        const std::size_t vertices = hand.piece->before.vertices - primitive.before.vertices;
        const std::size_t triangles = hand.piece->before.triangles - primitive.before.triangles;
        if (primitive.image)
          job.write_at(buffer_at + primitive.uvs_at + vertices * sizeof(Vec2f), bytes_of(hand.mesh.uvs));
        job.write_at(buffer_at + primitive.vertices_at + vertices * sizeof(MeshVertex), bytes_of(hand.mesh.vertices));
        job.write_at(buffer_at + primitive.triangles_at + triangles * sizeof(Triangle), bytes_of(hand.mesh.triangles));
      });

  std::string json = describe_gltf(job, scene, tessellation.shift());
  json.resize(json_bytes, ' ');
  job.write_at(0, "glTF" + as_word(2) + as_word(buffer_at + scene.buffer_bytes) + as_word(json_bytes) + "JSON" + json +
                      as_word(scene.buffer_bytes) + std::string("BIN\0", 4));
}

}  // namespace meristem
