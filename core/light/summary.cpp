#include "core/light/summary.h"

namespace meristem {
namespace {

constexpr std::string_view column_names[] = {"sunlit_fraction",   "direct_ppfd", "diffuse_ppfd", "ppfd",
                                             "intercepted_light", "daily_light"};
constexpr std::string_view column_units[] = {"", "µmol/m²/s", "µmol/m²/s", "µmol/m²/s", "µmol/s", "mol/m²/day"};

void add_leaf(LightTotals& totals, const Interception& light, const LeafLight& leaf) {
  const double blade_area = leaf.area * leaf.blade;
  ++totals.leaves;
  totals.surface_area += leaf.area;
  totals.sunlit_area += leaf.area * leaf.sunlit_fraction;
  totals.blade_area += blade_area;
  totals.sun_silhouette += blade_area * leaf.sun_silhouette;
  totals.sky_silhouette += blade_area * leaf.sky_silhouette;
  totals.direct += light.catching_area(leaf) * leaf.direct;
  totals.diffuse += light.catching_area(leaf) * leaf.diffuse;
  totals.daily += light.catching_area(leaf) * leaf.daily;
  if (blade_area > 0)
    totals.mean_density = (totals.direct + totals.diffuse) / (totals.blade_area * light.square_metres);
}

double middle_height(const Plant& plant, const LeafLight& leaf) {
  const Organ& organ = plant.organs[leaf.row];
  const auto& box = plant.shapes.bounds(organ.shape);
  return organ.base.z() + (box.isEmpty() ? 0 : organ.shape_transform().row(2).dot(box.center()));
}

}  // namespace

LightTotals light_totals(const Interception& light) {
  LightTotals totals;
  for (const LeafLight& leaf : light.leaves) add_leaf(totals, light, leaf);
  return totals;
}

std::vector<LightLayer> light_profile(const Plant& plant, const Interception& light, int layers) {
  if (light.leaves.empty()) return {};
  std::vector<double> heights;
  heights.reserve(light.leaves.size());
  for (const LeafLight& leaf : light.leaves) heights.push_back(middle_height(plant, leaf));
  const auto [lowest, highest] = std::ranges::minmax(heights);
  const bool level = highest - lowest <= 1e-6 * std::sqrt(light.leaves.front().area);
  const int count = level ? 1 : std::max(layers, 1);
  const double depth = (highest - lowest) / count;

  std::vector<LightLayer> profile(count);
  for (int i = 0; i < count; ++i) profile[i] = {lowest + i * depth, lowest + (i + 1) * depth};
  for (std::size_t i = 0; i < heights.size(); ++i) {
    const double place = level ? 0 : (heights[i] - lowest) / depth;
    add_leaf(profile[place < count ? static_cast<int>(place) : count - 1].totals, light, light.leaves[i]);
  }
  return profile;
}

std::span<const std::string_view> light_attribute_names() { return column_names; }

PlantPtr with_light(const Plant& plant, const Interception& light) {
  auto lit = std::make_shared<Plant>(plant);
  std::erase_if(lit->attributes, [](const Attribute& old) { return std::ranges::count(column_names, old.name) > 0; });
  const std::size_t first = lit->attributes.size();
  const std::size_t count = std::size(column_names) - (light.settings.day ? 0 : 1);
  for (std::size_t i = 0; i < count; ++i) {
    lit->attributes.push_back(
        {std::string(column_names[i]), std::string(column_units[i]), std::vector<double>(plant.organs.size(), NAN)});
  }
  for (const LeafLight& leaf : light.leaves) {
    const double both = leaf.direct + leaf.diffuse;
    const double values[] = {
        leaf.sunlit_fraction, leaf.direct, leaf.diffuse, both, both * light.catching_area(leaf), leaf.daily};
    for (std::size_t i = 0; i < count; ++i) lit->attributes[first + i].values[leaf.row] = values[i];
  }
  lit->sun = light.settings.sun.direction();
  return lit;
}

}  // namespace meristem
