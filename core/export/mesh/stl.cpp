#include "core/export/flat_colour.h"
#include "core/export/mesh/mesh_export.h"
#include "core/export/pictorial_writers.h"

namespace meristem {
namespace {

constexpr std::size_t stl_title_bytes = 80;
constexpr std::size_t stl_header_bytes = stl_title_bytes + 4;
constexpr std::size_t stl_facet_bytes = 50;

/// Five bits for each channel, and the top bit to say that they are meant, as VisCAM has it.
std::uint16_t facet_colour(Colour colour) {
  return static_cast<std::uint16_t>(0x8000U | (colour.r >> 3U << 10U) | (colour.g >> 3U << 5U) | (colour.b >> 3U));
}

void encode_facets(PieceInHand& hand, std::uint16_t colour) {
  const auto& vertices = hand.mesh.vertices;
  hand.bytes.resize(hand.mesh.triangles.size() * stl_facet_bytes);
  char* out = hand.bytes.data();
  for (const auto& [a, b, c] : hand.mesh.triangles) {
    const Vec3 corner = vertices[a].position.cast<double>();
    const Vec3 normal =
        (vertices[b].position.cast<double>() - corner).cross(vertices[c].position.cast<double>() - corner);
    const double length = normal.norm();
    out = put_bytes(out, length > 0 ? Vec3f((normal * (1 / length)).cast<float>()) : vertices[a].normal);
    for (const std::uint32_t index : {a, b, c}) out = put_bytes(out, vertices[index].position);
    out = put_bytes(out, colour);
  }
}

}  // namespace

void write_stl(ExportJob& job) {
  const Tessellation tessellation(job.plant(), mesh_options(job), job.control());
  require_triangles(job, tessellation);
  warn_of_shift(job, tessellation);

  std::string header = mesh_description(job);
  header.resize(stl_header_bytes, ' ');
  put_bytes(&header[stl_title_bytes], static_cast<std::uint32_t>(tessellation.size().triangles));
  job.append(header);
  const std::vector<Colour> colours = flat_colours(tessellation.materials());
  stream_pieces(
      tessellation, job.control(),
      [&](PieceInHand& hand) { encode_facets(hand, facet_colour(colours[hand.piece->material])); },
      [&](const PieceInHand& hand) { job.append(bytes_of(hand.bytes)); });
}

}  // namespace meristem
