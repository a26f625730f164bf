#include <fmt/format.h>

#include "core/export/mesh/decimal_writer.h"
#include "core/export/mesh/mtl.h"
#include "core/export/pictorial_writers.h"

namespace meristem {
namespace {

/// Turns pieces into the lines of an OBJ.
class ObjEncoder {
 public:
  explicit ObjEncoder(const Tessellation& tessellation)
      : pieces_(tessellation.pieces()),
        shift_(tessellation.shift()),
        // As fine as the floats that the positions come from.
        positions_(7 - static_cast<int>(std::ceil(std::log10(std::max(tessellation.extent(), 1e-300))))) {
    std::size_t uvs = 0;
    for (const Tessellation::Piece& piece : pieces_) {
      uvs_before_.push_back(uvs);
      if (tessellation.materials()[piece.material].texture) uvs += piece.size.vertices;
    }
  }

  void encode(PieceInHand& hand) const {
    const Mesh& mesh = hand.mesh;
    constexpr std::size_t most_per_vertex = 8 * (DecimalWriter::most_bytes + 2);
    hand.bytes.resize(mesh.vertices.size() * most_per_vertex + (mesh.triangles.size() + 1) * 3 * sizeof(Corner));
    char* out = hand.bytes.data();
    for (const MeshVertex& vertex : mesh.vertices) {
      out = put_line(out, "v", positions_, Vec3(shift_ + vertex.position.cast<double>()));
    }
    for (const MeshVertex& vertex : mesh.vertices) out = put_line(out, "vn", normals_, vertex.normal);
    for (const Vec2f& uv : mesh.uvs) out = put_line(out, "vt", uvs_, uv);

    const BigVector<Corner> corners = spell_corners(hand);
    for (const Triangle& triangle : mesh.triangles) {
      *out++ = 'f';
      for (const std::uint32_t index : triangle) {
        put_bytes(out, corners[index].text);
        out += corners[index].length;
      }
      *out++ = '\n';
    }
    hand.bytes.resize(out - hand.bytes.data());
  }

 private:
  /// " 12/7/12", spelt once for all the faces that use it.
  struct Corner {
    std::array<char, 39> text;
    std::uint8_t length;
  };

  template <typename Vector>
  static char* put_line(char* out, std::string_view keyword, const DecimalWriter& numbers, const Vector& values) {
    out = std::copy(keyword.begin(), keyword.end(), out);
    for (const double value : values) {
      *out++ = ' ';
      out = numbers.write(out, value);
    }
    *out++ = '\n';
    return out;
  }

  BigVector<Corner> spell_corners(const PieceInHand& hand) const {
    constexpr int most_digits = 11;
    const std::size_t uvs_before = uvs_before_[hand.piece - pieces_.data()];
    BigVector<Corner> corners(hand.mesh.vertices.size());
    for (std::size_t index = 0; index < corners.size(); ++index) {
      const std::size_t number = hand.piece->before.vertices + index + 1;
      char* out = corners[index].text.data();
      *out++ = ' ';
      out = std::to_chars(out, out + most_digits, number).ptr;
      *out++ = '/';
      if (!hand.mesh.uvs.empty()) out = std::to_chars(out, out + most_digits, uvs_before + index + 1).ptr;
      *out++ = '/';
      out = std::to_chars(out, out + most_digits, number).ptr;
      corners[index].length = static_cast<std::uint8_t>(out - corners[index].text.data());
    }
    return corners;
  }

  std::span<const Tessellation::Piece> pieces_;
  std::vector<std::size_t> uvs_before_;
  Vec3 shift_;
  DecimalWriter positions_;
  DecimalWriter normals_{4};
  DecimalWriter uvs_{5};
};

}  // namespace

void write_obj(ExportJob& job) {
  const Tessellation tessellation(job.plant(), mesh_options(job), job.control());
  require_triangles(job, tessellation);
  const MaterialLibrary library = write_mtl(job, tessellation);

  job.append(fmt::format("# {}\nmtllib {}\no plant\n", mesh_description(job), library.file));
  const ObjEncoder encoder(tessellation);
  std::optional<std::uint32_t> material;
  stream_pieces(
      tessellation, job.control(), [&](PieceInHand& hand) { encoder.encode(hand); },
      [&](const PieceInHand& hand) {
        if (std::exchange(material, hand.piece->material) != hand.piece->material) {
          job.append(fmt::format("g {0}\nusemtl {0}\n", library.materials[hand.piece->material]));
        }
        job.append(bytes_of(hand.bytes));
      });
}

}  // namespace meristem
