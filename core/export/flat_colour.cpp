#include "core/export/flat_colour.h"

#include <map>

#include "core/rays/texture.h"

namespace meristem {
namespace {

/// From 0 to 1 for each channel.
Vec3 mean_visible_colour(const Image& image) {
  Vec3 sum(0, 0, 0);
  double count = 0;
  for (const Colour& pixel : image.pixels) {
    if (is_cut_away(pixel)) continue;
    sum += Vec3(pixel.r, pixel.g, pixel.b);
    ++count;
  }
  return count > 0 ? Vec3(sum / (255 * count)) : Vec3(1, 1, 1);
}

}  // namespace

std::vector<Colour> flat_colours(const Plant& plant) {
  std::map<const Image*, Vec3> means;
  std::vector<Colour> colours;
  for (const Material& material : plant.materials) {
    Colour& colour = colours.emplace_back(material.colour);
    if (!material.texture) continue;
    const auto [entry, is_new] = means.try_emplace(material.texture.get());
    if (is_new) entry->second = mean_visible_colour(*material.texture);
    const auto times = [&mean = entry->second](std::uint8_t value, int channel) {
      return static_cast<std::uint8_t>(std::lround(value * mean[channel]));
    };
    colour = {times(colour.r, 0), times(colour.g, 1), times(colour.b, 2), colour.a};
  }
  return colours;
}

}  // namespace meristem
