#include "core/light/sun.h"

#include <gmock/gmock.h>

namespace meristem {
namespace {

using std::chrono::year;

// The worked example of NREL's Solar Position Algorithm (Reda and Andreas, NREL/TP-560-34302), as the manual of the R
// package solarPos prints it: zenith 50.11162°, azimuth 194.3402°. That zenith includes 0.016° of refraction.
TEST(Sun, AgreesWithThePublishedExampleOfNrel) {
  const SunPosition sun = sun_position({39.742476, -105.1786, year(2003) / 10 / 17, -7}, 12 + 30.5 / 60);
  EXPECT_NEAR(sun.elevation, 90 - 50.11162, 0.03);
  EXPECT_NEAR(sun.azimuth, 194.3402, 0.03);
}

TEST(Sun, AtTheSolsticesNoonIsOffByTheTiltOfTheEarth) {
  const SunPosition june = sun_position({50, 120, year(2025) / 6 / 21}, 12);
  EXPECT_NEAR(june.elevation, 90 - 50 + 23.44, 0.02);
  EXPECT_NEAR(june.azimuth, 180, 1e-6);
  const SunPosition southern = sun_position({-35, -60, year(2025) / 12 / 21}, 12);
  EXPECT_NEAR(southern.elevation, 90 - 35 + 23.44, 0.02);
  EXPECT_GT(southern.direction().y(), 0);
}

TEST(Sun, AtTheEquinoxRisesInTheEastAtSix) {
  const SunPosition sun = sun_position({45, 0, year(2025) / 3 / 20}, 6);
  EXPECT_NEAR(sun.elevation, 0, 0.1);
  EXPECT_NEAR(sun.azimuth, 90, 0.1);
}

TEST(Sun, ReadsOnlyRealDatesAndHours) {
  EXPECT_EQ(parse_date("2024-2-29"), year(2024) / 2 / 29);
  for (const char* text : {"2025-02-29", "21-06-2025", "2025-06", "2025-257-01", "2025-06-21-1", "2025--1", ""}) {
    EXPECT_EQ(parse_date(text), std::nullopt) << text;
  }
  EXPECT_EQ(parse_hour("14:30"), 14.5);
  EXPECT_EQ(parse_hour("6.25"), 6.25);
  for (const char* text : {"24:01", "12:60", "-1", "noon", ":"}) EXPECT_EQ(parse_hour(text), std::nullopt) << text;
}

}  // namespace
}  // namespace meristem
