#include <fmt/format.h>

#include "core/export/flat_colour.h"
#include "core/export/mesh/mesh_export.h"
#include "core/export/pictorial_writers.h"

namespace meristem {
namespace {

constexpr std::size_t ply_face_bytes = 1 + sizeof(Triangle);

/// Positions are doubles where floats would blur them.
struct PlyLayout {
  Vec3 shift;
  bool wide = !shift.isZero(0);
  std::size_t position_bytes = wide ? sizeof(Vec3) : sizeof(Vec3f);
  std::size_t vertex_bytes = position_bytes + sizeof(Vec3f) + 3;
};

std::string ply_header(const ExportJob& job, MeshSize size, const PlyLayout& layout) {
  return fmt::format(
      "ply\nformat binary_little_endian 1.0\ncomment {0}\n"
      "element vertex {1}\n"
      "property {2} x\nproperty {2} y\nproperty {2} z\n"
      "property float nx\nproperty float ny\nproperty float nz\n"
      "property uchar red\nproperty uchar green\nproperty uchar blue\n"
      "element face {3}\n"
      "property list uchar uint vertex_indices\n"
      "end_header\n",
      mesh_description(job), size.vertices, layout.wide ? "double" : "float", size.triangles);
}

/// Assimp 5.2 takes a line feed just after the header for part of it, and then misreads the whole file. So the first
/// point, wherever it comes again, moves by the least step that its x can make.
void avoid_leading_line_feed(std::span<char> vertices, const PlyLayout& layout) {
  if (vertices.front() != '\n') return;
  const std::string first(vertices.data(), layout.position_bytes);
  for (std::size_t at = 0; at < vertices.size(); at += layout.vertex_bytes) {
    if (std::string_view(&vertices[at], first.size()) == first) ++vertices[at];
  }
}

/// The vertices, and then the faces.
void encode_elements(PieceInHand& hand, const PlyLayout& layout, Colour colour) {
  const Mesh& mesh = hand.mesh;
  hand.bytes.resize(mesh.vertices.size() * layout.vertex_bytes + mesh.triangles.size() * ply_face_bytes);
  char* out = hand.bytes.data();
  const std::array<std::uint8_t, 3> rgb = {colour.r, colour.g, colour.b};
  for (const MeshVertex& vertex : mesh.vertices) {
    out = layout.wide ? put_bytes(put_bytes(out, Vec3(layout.shift + vertex.position.cast<double>())), vertex.normal)
                      : put_bytes(out, vertex);
    out = put_bytes(out, rgb);
  }
  const auto first = static_cast<std::uint32_t>(hand.piece->before.vertices);
  if (first == 0) avoid_leading_line_feed({hand.bytes.data(), out}, layout);
  for (const auto& [a, b, c] : mesh.triangles) {
    *out++ = 3;
    out = put_bytes(put_bytes(put_bytes(out, first + a), first + b), first + c);
  }
}

}  // namespace

void write_ply(ExportJob& job) {
  const Tessellation tessellation(job.plant(), mesh_options(job), job.control());
  require_triangles(job, tessellation);

  const PlyLayout layout{tessellation.shift()};
  const std::string header = ply_header(job, tessellation.size(), layout);
  job.write_at(0, header);
  const std::size_t faces_at = header.size() + tessellation.size().vertices * layout.vertex_bytes;
  const std::vector<Colour> colours = flat_colours(tessellation.materials());
  stream_pieces(
      tessellation, job.control(),
      [&](PieceInHand& hand) { encode_elements(hand, layout, colours[hand.piece->material]); },
      [&](const PieceInHand& hand) {
        const MeshSize before = hand.piece->before;
        const std::size_t split = hand.mesh.vertices.size() * layout.vertex_bytes;
        job.write_at(header.size() + before.vertices * layout.vertex_bytes, bytes_of(hand.bytes).substr(0, split));
        job.write_at(faces_at + before.triangles * ply_face_bytes, bytes_of(hand.bytes).substr(split));
      });
}

}  // namespace meristem
