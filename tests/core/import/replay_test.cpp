#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include "tests/support/models.h"
#include "tests/support/surveys.h"

namespace meristem::test {
namespace {

TEST(Replay, AUnitLengthensAlongTheHermiteCurveInItsOwnYear) {
  const Opened opened = open_text("a.dtd", "a L100 ## D10 J2\nb L80 #a A50 W90 D4 J1");
  EXPECT_EQ(opened.model->timeline().end, 2);
  EXPECT_TRUE(grow(opened, 0)->organs.empty());
  EXPECT_THAT(grow(opened, 0.25)->organs.at(0).tip, is_near(0, 0, 100 * (3 / 16.0 - 2 / 64.0)));
  EXPECT_EQ(grow(opened, 1)->organs.size(), 1);
  EXPECT_NEAR(grow(opened, 1)->organs[0].diameter(), 10 * std::sqrt(100 / 180.0), 1e-5);
  EXPECT_THAT(grow(opened, 1.5)->organs.at(1).tip, is_near(40, 0, 50));
  EXPECT_EQ(grow(opened, 9), grow(opened));
}

RC_GTEST_PROP(Replay, NothingJumpsOrComesLoose, (std::uint64_t seed)) {
  const Opened opened = open_text("a.dtd", invented_survey(seed, 25));
  const double end = opened.model->timeline().end;
  const double time = *rc::gen::inRange(0, static_cast<int>(4 * end) + 1) / 4.0;
  constexpr double moment = 1e-6;
  constexpr double hair = 0.02;
  const PlantPtr before = grow(opened, std::max(time - moment, 0.0));
  const PlantPtr after = grow(opened, time + moment);
  std::map<std::string, Organ> earlier;
  for (std::size_t row = 0; row < before->organs.size(); ++row) earlier[before->names[row]] = before->organs[row];
  for (std::size_t row = 0; row < after->organs.size(); ++row) {
    const Organ& organ = after->organs[row];
    const auto old = earlier.extract(after->names[row]);
    RC_ASSERT((organ.tip - (old ? old.mapped().tip : organ.base)).norm() < hair);
    RC_ASSERT((organ.size - (old ? old.mapped().size : Vec3f(0, 0, 0))).norm() < hair);
    if (organ.parent == no_parent || organ.role == Role::fruit) continue;
    const Organ& parent = after->organs[organ.parent];
    RC_ASSERT((organ.base - parent.base).norm() + (organ.base - parent.tip).norm() < parent.length() + 1e-6);
  }
  RC_ASSERT(earlier.empty());
  RC_ASSERT(opened.model->totals_at(time + moment, {}).value.volume() == totals_of(*after).volume());
}

}  // namespace
}  // namespace meristem::test
