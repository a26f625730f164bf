#include <ostream>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "app/cli/job.h"
#include "app/cli/light_flags.h"
#include "core/export/structure/csv.h"
#include "core/light/report.h"

namespace meristem::cli {
namespace {

nlohmann::ordered_json as_json(const LightTotals& totals, const LightSettings& settings) {
  nlohmann::ordered_json json = {{"surface_area", totals.surface_area},
                                 {"sunlit_area", totals.sunlit_area},
                                 {"sunlit_fraction", totals.sunlit_fraction()},
                                 {"surfaces", totals.leaves},
                                 {"silhouette_area", totals.sun_silhouette},
                                 {"star", totals.sun_star()},
                                 {"mean_ppfd", totals.mean_density},
                                 {"intercepted_direct", totals.direct},
                                 {"intercepted_diffuse", totals.diffuse},
                                 {"intercepted_light", totals.direct + totals.diffuse}};
  if (totals.sky_silhouette > 0) json["sky_star"] = totals.sky_star();
  if (settings.day) json["intercepted_daily"] = totals.daily;
  return json;
}

void print_json(const Plant& plant, const Interception& light, std::ostream& out) {
  const LightSettings& settings = light.settings;
  const Daylight open = settings.daylight_at(settings.sun.elevation);
  nlohmann::ordered_json json = as_json(light_totals(light), settings);
  json["unit"] = plant.unit;
  json["sun"] = {{"azimuth", settings.sun.azimuth}, {"elevation", settings.sun.elevation}};
  json["open_ppfd"] = {{"direct", open.direct}, {"diffuse", open.diffuse}};
  json["samples"] = light.samples;
  json["profile"] = nlohmann::ordered_json::array();
  for (const LightLayer& layer : light_profile(plant, light)) {
    json["profile"].push_back({{"bottom", layer.bottom}, {"top", layer.top}});
    json["profile"].back().update(as_json(layer.totals, settings));
  }
  out << json.dump(2) << '\n';
}

void print_summary(const Plant& plant, const Interception& light, std::ostream& out) {
  for (const auto& figures : {light_conditions(light), light_figures(plant, light)}) {
    for (const LightFigure& figure : figures) out << fmt::format("{:<22}{}\n", figure.name, figure.value);
    out << '\n';
  }
  if (!light.leaves.empty()) out << to_string(light_profile_table(plant, light));
}

void run_light(Job& job) {
  const LightRequest request(job.arguments());
  const PlantPtr plant = job.grow(*job.open());
  const Interception light = request.measure(plant, job.control("Tracing light"));
  Diagnostics caveats;
  for (std::string& caveat : light_caveats(*plant, light)) {
    caveats.add(unlocated(Severity::note, job.arguments().file(), std::move(caveat)));
  }
  job.report(caveats);
  if (job.arguments().has("--json")) return print_json(*plant, light, job.out());
  if (job.arguments().has("--organs"))
    return write_organ_table(*with_light(*plant, light), job.out(), job.control("Writing"));
  print_summary(*plant, light, job.out());
}

}  // namespace

Verb light_verb() {
  std::vector<Flag> flags = light_flags();
  flags.push_back({.name = "--json", .help = "Print the totals and the profile as JSON"});
  flags.push_back(
      {.name = "--organs", .help = "Print a CSV row for each organ, with each leaf's light", .excludes = "--json"});
  return {.name = "light",
          .summary = "Measure the sunlight and skylight on each leaf",
          .example = "light oak.lsys --place 45.8,3.1 --date 2025-06-21 --hour 10:30",
          .flags = std::move(flags),
          .run = run_light};
}

}  // namespace meristem::cli
