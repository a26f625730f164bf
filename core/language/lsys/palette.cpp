#include "core/language/lsys/palette.h"

namespace meristem::lsys {

const std::vector<Material>& palette() {
  static const std::vector<Material> materials = {
      {"bark", colours::wood},           {"bough", Colour::hex(0x7B6240)},  {"twig", Colour::hex(0x7A6C3C)},
      {"olive", Colour::hex(0x757839)},  {"shoot", Colour::hex(0x6E8438)},  {"stem", Colour::hex(0x678E38)},
      {"leaf", colours::leaf},           {"green", Colour::hex(0x4F9033)},  {"grass", Colour::hex(0x5FA03A)},
      {"spring", Colour::hex(0x74AE42)}, {"lime", Colour::hex(0x8ABB4A)},   {"moss", Colour::hex(0x6F9A3E)},
      {"needle", Colour::hex(0x2F5E34)}, {"root", colours::root},           {"straw", Colour::hex(0xD8BE6E)},
      {"yellow", Colour::hex(0xF4C51F)}, {"orange", Colour::hex(0xE8852A)}, {"red", colours::fruit},
      {"pink", Colour::hex(0xEA8FB4)},   {"purple", Colour::hex(0x8455B0)}, {"blue", Colour::hex(0x4A72C8)},
      {"white", Colour::hex(0xF4F2EA)},  {"grey", Colour::hex(0x8E8C86)},   {"brown", Colour::hex(0x553A26)},
      {"black", Colour::hex(0x221E1B)}};
  return materials;
}

std::span<const std::string_view> section_names() {
  static constexpr std::string_view names[] = {"round", "flat", "keeled", "channelled", "triangular", "square"};
  return names;
}

Contour section(std::size_t index) {
  const std::string_view name = section_names()[index];
  // Blades run from left to right, which makes their upper side the front.
  if (name == "keeled") return {{{0.92F, 0.39F}, {0, 0}, {-0.92F, 0.39F}}};
  if (name == "channelled") return {{{0.76F, 0.55F}, {0.47F, 0.15F}, {0, 0}, {-0.47F, 0.15F}, {-0.76F, 0.55F}}};
  if (name == "triangular") return {{{0, 1}, {-0.866F, -0.5F}, {0.866F, -0.5F}}, true};
  if (name == "square") return {{{1, 0}, {0, 1}, {-1, 0}, {0, -1}}, true};
  return {{{1, 0}, {-1, 0}}};
}

}  // namespace meristem::lsys
