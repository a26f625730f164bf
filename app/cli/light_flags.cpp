#include "app/cli/light_flags.h"

namespace meristem::cli {
namespace {

std::optional<SiteDay> day_asked_for(const Arguments& arguments) {
  const auto place = arguments.two_numbers("--place", ',');
  if (!place) {
    for (const std::string flag : {"--date", "--hour", "--utc-offset"}) {
      if (arguments.has(flag)) throw UsageError(flag + " needs --place LATITUDE,LONGITUDE");
    }
    return std::nullopt;
  }
  if (std::abs(place->first) > 90 || std::abs(place->second) > 180) {
    arguments.refuse("--place", "a latitude from -90 to 90, then a longitude from -180 to 180");
  }
  if (!arguments.has("--date")) throw UsageError("--place needs --date YYYY-MM-DD");
  const auto date = parse_date(arguments.text("--date").value_or(""));
  if (!date) arguments.refuse("--date", "a date like 2025-06-21");
  return SiteDay{place->first, place->second, *date, arguments.number("--utc-offset", -12, 14)};
}

}  // namespace

std::vector<Flag> light_flags() {
  return {
      {.name = "--sun", .value = "AZIMUTH,ELEVATION", .help = "The sun, in degrees; azimuth clockwise from north (+y)"},
      {.name = "--place",
       .value = "LAT,LON",
       .help = "Place the sun by degrees north and east, and --date",
       .excludes = "--sun"},
      {.name = "--date", .value = "YYYY-MM-DD", .help = "The day at that place"},
      {.name = "--hour", .value = "HH:MM", .help = "The hour of that day (12:00), in solar time"},
      {.name = "--utc-offset", .value = "HOURS", .help = "Read --hour from a clock that is so far ahead of UTC"},
      {.name = "--sky", .value = "KIND", .help = "Spread of the diffuse light", .choices = {"uniform", "overcast"}},
      {.name = "--direct", .value = "PPFD", .help = "Sunlight facing the sun, in µmol/m²/s (a clear day's)"},
      {.name = "--diffuse", .value = "PPFD", .help = "Skylight on open ground, in µmol/m²/s (a clear day's)"},
      {.name = "--samples", .value = "N", .help = "Points on each leaf (16 to 16,384, by the number of leaves)"},
  };
}

LightRequest::LightRequest(const Arguments& arguments) {
  constexpr double brightest = 1e6;
  settings_.sky = arguments.text("--sky") == "overcast" ? SkyKind::overcast : SkyKind::uniform;
  settings_.direct = arguments.number("--direct", 0, brightest);
  settings_.diffuse = arguments.number("--diffuse", 0, brightest);
  settings_.day = day_asked_for(arguments);
  if (const auto samples = arguments.whole_number("--samples", 1, 1U << 20U)) samples_ = static_cast<int>(*samples);
  if (const auto sun = arguments.two_numbers("--sun", ',')) {
    if (std::abs(sun->first) > 360 || std::abs(sun->second) > 90) {
      arguments.refuse("--sun", "an azimuth from 0 to 360, then an elevation from -90 to 90");
    }
    sun_ = SunPosition{sun->first < 0 ? sun->first + 360 : sun->first, sun->second};
  } else if (settings_.day) {
    const auto hour = parse_hour(arguments.text("--hour").value_or("12"));
    if (!hour) arguments.refuse("--hour", "an hour like 14:30");
    sun_ = sun_position(*settings_.day, *hour);
  }
}

Interception LightRequest::measure(const PlantPtr& plant, const Control& control) const {
  LightSettings settings = settings_;
  settings.sun = sun_.value_or(default_sun(*plant));
  const LightMeter meter(plant, control);
  return meter.measure(settings, samples_.value_or(meter.default_samples()), control);
}

}  // namespace meristem::cli
