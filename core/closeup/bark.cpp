#include "core/closeup/bark.h"

#include <algorithm>
#include <future>
#include <map>

#include "core/base/colour.h"
#include "core/base/unit.h"
#include "core/rays/texture.h"

namespace meristem {
namespace {

constexpr std::string_view made_bark_names[] = {"furrowed", "plated", "papery", "smooth"};
constexpr double thickest_twig = 0.025;  // Metres.

/// By its deleter, a made bark is known from a picture that was read.
struct MadeBarkDeleter : std::default_delete<const Image> {};

/// Long ridges that part and meet again, cracked across here and there, as on an oak.
Vec3f furrowed_bark(const Vec2f& at) {
  const float fibres = pattern_noise(at, 230, 36);
  const float grit = pattern_noise(at, 300, 210);
  const Vec2f bent =
      at + Vec2f(0.008F * pattern_noise(at, 12, 12) + 0.0028F * pattern_noise(at, 50, 60), 0.012F * fibres);
  const PatternCell ridge = pattern_cell(bent, 34, 5);
  const PatternCell block = pattern_cell(bent, 40, 27);
  const float height = smooth_rise(ridge.from_edge + 0.04F * fibres, -0.08F, 0.42F) *
                       (1 - 0.3F * smooth_rise(block.from_edge, 0.13F, 0));
  const float level =
      0.3F + height * (0.52F + 0.04F * ridge.tone + 0.05F * block.tone) + 0.055F * fibres + 0.05F * grit;
  const float lichen = height * smooth_rise(pattern_noise(at, 7, 6) + 0.3F * grit, 0.1F, 0.9F);
  return level * Vec3f(1, 0.94F + 0.06F * height + 0.06F * lichen, 0.88F + 0.14F * height + 0.05F * lichen);
}

/// Broad flaking plates between deep cracks, as on a pine.
Vec3f plated_bark(const Vec2f& at) {
  const float grit = pattern_noise(at, 260, 170);
  const Vec2f bent = at + 0.005F * Vec2f(pattern_noise(at, 30, 40), 2 * pattern_noise(at, 60, 30));
  const PatternCell plate = pattern_cell(bent, 17, 7);
  const PatternCell flake = pattern_cell(bent, 52, 36);
  const float height = smooth_rise(plate.from_edge + 0.02F * grit, 0, 0.2F);
  const float level = 0.25F + height * (0.55F + 0.06F * plate.tone + 0.07F * flake.tone + 0.05F * grit -
                                        0.1F * smooth_rise(flake.from_edge, 0.12F, 0));
  return level * Vec3f(1, 0.96F - 0.04F * flake.tone, 0.94F - 0.07F * flake.tone);
}

/// A pale skin with dark dashes across it, as on a birch or a cherry.
Vec3f papery_bark(const Vec2f& at) {
  const float grit = pattern_noise(at, 150, 190);
  const float dash = smooth_rise(pattern_noise(at, 20, 130) + 0.1F * grit, 0.66F, 0.86F);
  const float scar =
      smooth_rise(pattern_noise(at, 5, 13) + 0.25F * pattern_noise(at, 24, 80) + 0.1F * grit, 0.72F, 0.9F);
  return Vec3f::Constant((0.93F + 0.05F * pattern_noise(at, 4, 46) + 0.02F * grit) * (1 - 0.55F * dash) *
                         (1 - 0.72F * scar));
}

/// Only mottled, as on a beech.
Vec3f smooth_bark(const Vec2f& at) {
  return Vec3f::Constant(0.9F + 0.045F * pattern_noise(at, 8, 9) + 0.03F * pattern_noise(at, 26, 60) +
                         0.025F * pattern_noise(at, 200, 160));
}

/// Takes dark for deep, and lights the slopes from above and one side, so that ridges stand out without any geometry.
Image embossed(const Image& flat, int strength) {
  Image raised = flat;
  for (int y = 0; y < flat.height; ++y) {
    for (int x = 0; x < flat.width; ++x) {
      const int slope = flat.at((x + 1) % flat.width, (y + 1) % flat.height).g -
                        flat.at((x + flat.width - 1) % flat.width, (y + flat.height - 1) % flat.height).g;
      Colour& texel = raised.at(x, y);
      for (std::uint8_t* level : {&texel.r, &texel.g, &texel.b}) {
        *level = static_cast<std::uint8_t>(std::clamp(*level + *level * slope * strength / 1024, 0, 255));
      }
    }
  }
  return raised;
}

Marking make_bark(std::size_t index) {
  constexpr Vec3f (*formulas[])(const Vec2f&) = {furrowed_bark, plated_bark, papery_bark, smooth_bark};
  constexpr int relief[] = {8, 6, 0, 3};
  const std::shared_ptr<const Image> picture(
      new Image(embossed(paint_pattern(1024, 512, formulas[index]), relief[index])), MadeBarkDeleter());
  return {picture, mean_colour(*picture)};
}

/// No colour that stands for a number or a class is among them.
bool is_wood_brown(Colour colour) {
  const int warmth = colour.r - colour.b;
  return colour.r > colour.g + 4 && colour.g > colour.b && warmth > 15 && warmth < 100 && colour.r < 175;
}

}  // namespace

std::span<const std::string_view> bark_names() { return made_bark_names; }

const Marking& made_bark(std::size_t index) {
  static const auto barks = [] {
    std::array<std::shared_future<Marking>, std::size(made_bark_names)> promised;
    for (std::size_t i = 0; i < promised.size(); ++i) promised[i] = std::async(std::launch::deferred, make_bark, i);
    return promised;
  }();
  return barks.at(index).get();
}

bool is_made_bark(const std::shared_ptr<const Image>& picture) {
  return std::get_deleter<MadeBarkDeleter>(picture) != nullptr;
}

Barks::Barks(const Plant& plant)
    : twig_(plant.unit.empty() ? 0 : static_cast<float>(thickest_twig * unit_ratio("m", plant.unit))),
      has_lines_(plant.unit.empty()) {
  constexpr std::size_t most_pictures = 250;
  std::map<const Image*, std::pair<std::uint8_t, Colour>> known;
  by_material_.reserve(plant.materials.size());
  colours_.reserve(plant.materials.size());
  for (const Material& material : plant.materials) {
    if (!material.texture) {
      by_material_.push_back(is_wood_brown(material.colour) ? usual : bare);
      colours_.push_back(material.colour);
      continue;
    }
    const auto [entry, is_new] = known.try_emplace(material.texture.get(), bare, Colour());
    auto& [bark, mean] = entry->second;
    if (is_new) {
      mean = mean_colour(*material.texture);
      const auto& pixels = material.texture->pixels;
      if (own_.size() < most_pictures && !pixels.empty() && std::none_of(pixels.begin(), pixels.end(), is_cut_away)) {
        own_.push_back({material.texture, mean});
        bark = static_cast<std::uint8_t>(usual + own_.size());
      }
    }
    by_material_.push_back(bark);
    colours_.push_back(multiplied(material.colour, mean));
  }
}

Marking Barks::pattern(std::uint8_t bark) const {
  return bark > usual ? own_[bark - usual - 1] : bark == usual ? made_bark(0) : Marking();
}

}  // namespace meristem
