#include "core/export/flat_colour.h"

#include "core/view/pack_layout.h"

namespace meristem {

std::vector<Colour> flat_colours(std::span<const Material> materials) {
  const auto times = [](int a, int b) { return static_cast<std::uint8_t>((a * b + 127) / 255); };
  std::vector<Colour> colours;
  for (const Material& material : materials) {
    const Colour own = material.colour;
    const Colour mean = material.texture ? mean_colour(*material.texture) : Colour::hex(0xFFFFFF);
    colours.push_back({times(own.r, mean.r), times(own.g, mean.g), times(own.b, mean.b)});
  }
  return colours;
}

}  // namespace meristem
