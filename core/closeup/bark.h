#pragma once

#include "core/closeup/pattern.h"
#include "core/plant/plant.h"

namespace meristem {

/// The barks that are made by formula. The first is the usual one.
std::span<const std::string_view> bark_names();

/// For an index into bark_names(). It goes once round a stem, and is made when it is first wanted.
const Marking& made_bark(std::size_t index);
bool is_made_bark(const std::shared_ptr<const Image>& picture);

/// What the segments of a plant wear from near. One with a texture wears that, unless it is cut out. Brown wood without
/// one has the usual bark, once it is thicker than a twig.
class Barks {
 public:
  /// What of() gives. Higher numbers are the plant's own pictures.
  enum : std::uint8_t {
    line,  ///< A stroke of a figure, whose width means nothing. It stays as it is.
    bare,
    usual
  };

  Barks() = default;
  explicit Barks(const Plant& plant);

  std::uint8_t of(const Organ& segment) const {
    if (has_lines_ && segment.has(organ_flag::inferred_diameter)) return line;
    const std::uint8_t bark = by_material_[segment.material];
    const bool is_wood = segment.role == Role::branch || segment.role == Role::root;
    return bark == usual && !(is_wood && segment.diameter() >= twig_) ? std::uint8_t{bare} : bark;
  }
  /// Its picture is null for `line` and `bare`.
  Marking pattern(std::uint8_t bark) const;
  /// Of a material's segments, as seen from afar.
  Colour colour(std::uint32_t material) const { return colours_[material]; }

 private:
  std::vector<std::uint8_t> by_material_;
  std::vector<Colour> colours_;
  std::vector<Marking> own_;
  float twig_ = 0;
  bool has_lines_ = false;
};

}  // namespace meristem
