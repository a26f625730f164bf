#include "core/light/report.h"

#include <fmt/format.h>

#include "core/base/text.h"

namespace meristem {

std::vector<LightFigure> light_conditions(const Interception& light) {
  const auto [azimuth, elevation] = light.settings.sun;
  const Daylight open = light.settings.daylight_at(elevation);
  return {
      {"Sun", fmt::format("azimuth {:.1f}°, elevation {:.1f}°", azimuth, elevation), "Azimuth is clockwise from north"},
      {"Direct light", readable(open.direct) + " µmol/m²/s", "In the open, facing the sun"},
      {"Diffuse light", readable(open.diffuse) + " µmol/m²/s", "In the open, on level ground"},
      {"Points on each leaf", with_thousands(light.samples), "More points give finer values for single leaves"}};
}

std::vector<LightFigure> light_figures(const Plant& plant, const Interception& light) {
  const LightTotals totals = light_totals(light);
  const auto area = [&](double value) {
    return readable(value * light.square_metres) + (plant.unit.empty() ? "" : " m²");
  };
  std::vector<LightFigure> figures = {
      {"Leaf area", area(totals.surface_area), fmt::format("One side of {} leaves", with_thousands(totals.leaves))},
      {"Sunlit area", fmt::format("{} ({:.1f}%)", area(totals.sunlit_area), 100 * totals.sunlit_fraction()),
       "The leaf area that the sun reaches"},
      {"STAR", fmt::format("{:.3f}", totals.sun_star()),
       "Silhouette-to-area ratio: the leaves as the sun sees them, over their area"},
      {"Mean PPFD", readable(totals.mean_density) + " µmol/m²/s",
       "Direct and diffuse light on both faces, for each m² of leaf"},
      {"Intercepted", readable(totals.direct + totals.diffuse) + " µmol/s", "The photons that fall on all the leaves"}};
  if (light.settings.day)
    figures.push_back({"Over the day", readable(totals.daily) + " mol", "The same, from sunrise to sunset"});
  return figures;
}

std::vector<std::string> light_caveats(const Plant& plant, const Interception& light) {
  if (light.leaves.empty()) return {"this plant has no leaves or other surfaces to catch light"};
  std::vector<std::string> caveats;
  if (light.settings.sun.elevation <= 0) caveats.emplace_back("the sun is not above the horizon");
  if (plant.unit.empty())
    caveats.emplace_back("the file gives no unit, so intercepted light takes its lengths as metres");
  return caveats;
}

Table light_profile_table(const Plant& plant, const Interception& light) {
  Table table{{{"from", plant.unit},
               {"to", plant.unit},
               {"leaf area", plant.unit.empty() ? "" : "m²"},
               {"sunlit", "%"},
               {"mean PPFD", "µmol/m²/s"}}};
  for (const auto& [bottom, top, totals] : light_profile(plant, light)) {
    const auto unless_empty = [empty = totals.leaves == 0](double value) { return empty ? NAN : std::round(value); };
    table.rows.push_back({bottom, top, totals.surface_area * light.square_metres,
                          unless_empty(100 * totals.sunlit_fraction()), unless_empty(totals.mean_density)});
  }
  std::ranges::reverse(table.rows);
  return table;
}

}  // namespace meristem
