#include "tests/support/surveys.h"

#include <fmt/format.h>

#include "core/base/random.h"

namespace meristem::test {

std::string invented_survey(std::uint64_t seed, int units) {
  Random random(seed);
  const auto below = [&](int count) { return static_cast<int>(random.uniform() * count); };
  std::string text = "\\leaflength 30, \\leafbreadth 12,\nu0 L300 ## D9 E4\n";
  std::vector<bool> is_continued(units);
  for (int unit = 1; unit < units; ++unit) {
    const int mother = below(unit);
    const bool continues = !is_continued[mother] && below(2) == 0;
    is_continued[mother] = is_continued[mother] || continues;
    const std::string places[] = {"", "A0", fmt::format("I{}", below(5))};
    const char* const extras[] = {"", "", "$", ".", "B3", "F1", "K", "C4", "d3"};
    text += fmt::format("u{} L{} #u{} {} E4", unit, below(8) == 0 ? 0 : 1 + below(200), mother,
                        continues ? "V" : places[below(3)]);
    const int angle = 15 * below(13);
    const int azimuth = 45 * below(8);
    const int diameter = 1 + below(8);
    text += fmt::format(" W{} S{} D{} {}\n", angle, azimuth, diameter, extras[below(9)]);
  }
  return text;
}

}  // namespace meristem::test
