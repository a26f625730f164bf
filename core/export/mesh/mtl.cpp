#include "core/export/mesh/mtl.h"

#include <algorithm>
#include <map>
#include <set>

#include <fmt/format.h>

#include "core/base/image_file.h"
#include "core/base/random.h"
#include "core/base/text.h"
#include "core/rays/texture.h"

namespace meristem {
namespace {

/// OBJ has no quoting, and readers disagree about blanks, so whatever could be syntax becomes an underscore.
std::string as_one_word(std::string_view text) {
  std::size_t length = std::min<std::size_t>(text.size(), 120);
  while (length > 0 && length < text.size() && continues_character(text[length])) --length;
  std::string word(text.substr(0, length));
  for (char& c : word) {
    const bool beyond_ascii = static_cast<unsigned char>(c) >= 0x80;
    if (!is_letter(c) && !is_digit(c) && !beyond_ascii && c != '.' && c != '-') c = '_';
  }
  if (word.starts_with('-')) word.front() = '_';
  return word;
}

/// A changed name gets a tag, lest "my oak.obj" overwrite the companions of "my_oak.obj".
std::string companion_stem(const std::filesystem::path& path) {
  const std::string stem = path.stem().string();
  const std::string word = as_one_word(stem);
  std::uint64_t tag = 0;
  for (const char c : stem) tag = child_key(tag, static_cast<unsigned char>(c));
  return word == stem ? word : fmt::format("{}-{:04x}", word, tag & 0xFFFFU);
}

/// The cut-out in every channel, since readers differ in which they take.
Image mask_of(Image image) {
  for (Colour& pixel : image.pixels) {
    const std::uint8_t kept = is_cut_away(pixel) ? 0 : 255;
    pixel = {kept, kept, kept, kept};
  }
  return image;
}

/// Returns the lines that name the texture in a material.
std::string write_texture(ExportJob& job, const Image& texture, const std::string& stem) {
  job.control().check();
  job.write_beside(stem + ".png", encode_png(texture));
  if (!is_cut_out(texture)) return fmt::format("map_Kd {}.png\n", stem);
  job.write_beside(stem + "-mask.png", encode_png(mask_of(texture)));
  return fmt::format("map_Kd {0}.png\nmap_d {0}-mask.png\n", stem);
}

}  // namespace

MaterialLibrary write_mtl(ExportJob& job, const Tessellation& tessellation) {
  const std::string stem = companion_stem(job.path());
  MaterialLibrary library{stem + ".mtl", std::vector<std::string>(tessellation.materials().size())};
  std::set<std::string> taken;
  std::map<const Image*, std::string> textures;
  std::string text = fmt::format("# {}\n", mesh_description(job));
  for (const Tessellation::Piece& piece : tessellation.pieces()) {
    std::string& name = library.materials[piece.material];
    if (!name.empty()) continue;
    const Material& material = tessellation.materials()[piece.material];
    name = material.name.empty() ? "material" : as_one_word(material.name);
    while (!taken.insert(name).second) name += fmt::format("_{}", piece.material);

    const Colour colour = material.colour;
    text += fmt::format("\nnewmtl {}\nKd {:.4f} {:.4f} {:.4f}\nKs 0 0 0\nillum 1\n", name, colour.r / 255.0,
                        colour.g / 255.0, colour.b / 255.0);
    if (!material.texture) continue;
    const auto [lines, is_new] = textures.try_emplace(material.texture.get());
    if (is_new)
      lines->second = write_texture(job, *material.texture, fmt::format("{}-texture{}", stem, textures.size()));
    text += lines->second;
  }
  job.write_beside(library.file, text);
  return library;
}

}  // namespace meristem
