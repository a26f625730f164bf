#include <fmt/format.h>

#include "core/formats/open.h"
#include "tests/support/files.h"
#include "tests/support/models.h"

namespace meristem {
namespace {

using ::testing::HasSubstr;

std::string told_about(const char* name, const std::string& text) {
  return test::messages(test::open_text(name, text));
}

std::string umlauts(int count) {
  std::string text;
  while (count-- > 0) text += "ä";
  return text;
}

/// The length of a stem that is as long as the column t says on the second day.
double second_day_of(const std::string& table) {
  const test::Scratch folder;
  folder.write("days.csv", table);
  const PlantPtr plant = test::grow(open_model(folder.write("a.lsys", "table w = \"days.csv\"\naxiom: F(w.t(2))")));
  return plant->organs.at(0).length();
}

TEST(OddInput, ASeedBeyondAllNumbersIsAFaultOnItsLine) {
  EXPECT_THAT(told_about("a.lsys", "axiom: F\nseed: 1e999"), HasSubstr("a.lsys:2:7: error: this number is too large"));
}

TEST(OddInput, AModuleMayShareItsNameWithADefine) {
  EXPECT_EQ(test::grow(test::open_text("a.lsys", "#define d 2\nsteps: 1\naxiom: d\nd -> FF"))->organs.size(), 2U);
}

TEST(OddInput, AFractintEntryWithNoRoomForItsSecondHeadingIsRefused) {
  std::string text = "Many { Angle 4\nAxiom FD";
  for (unsigned number = 0; number < 65'532; ++number) {  // In UTF-8, from U+20000 on.
    for (const unsigned byte : {0xF0U, 0xA0U + (number >> 12U), 0x80U + (number >> 6U & 63U), 0x80U + (number & 63U)})
      text += static_cast<char>(byte);
  }
  EXPECT_THAT(told_about("a.l", text + "\n}"), HasSubstr("a.l:1:1: error: the model is past the limit of 65,535"));
}

TEST(OddInput, ALongNameIsShortenedBetweenItsLetters) {
  const std::string name = "a" + umlauts(70);
  const std::string start = "a" + umlauts(39);
  EXPECT_THAT(told_about("a.lsys", name + ": 3\naxiom: F"), HasSubstr(fmt::format("'{}'", start)));
  EXPECT_THAT(told_about("a.lsys", fmt::format("start: F\nrules: F -> FF\nside {}: 3", name)),
              HasSubstr(fmt::format("'side a{}'", umlauts(34))));
  EXPECT_THAT(told_about("a.l", name + " { Axiom F }\nb { Axiom F }"), HasSubstr(fmt::format("from {}, b", start)));

  const test::Scratch folder;
  folder.write("a.v", name + ": 3");
  EXPECT_THAT(test::messages(open_model(folder.write("a.l", "Lsystem: 1\nAxiom: F\nendlsystem"))),
              HasSubstr(fmt::format("'a{}'", umlauts(59))));
}

TEST(OddInput, ADateInACommentIsNoRowOfATable) {
  EXPECT_DOUBLE_EQ(second_day_of("# 2024-02-01\ndate,t\n2024-02-27,1\n2024-02-28,5\n2024-02-29,3\n"), 5);
}

TEST(OddInput, ATableMayHaveWordsUnderAFirstRowWithoutValues) {
  for (const char* words : {"# set up, checked, moved, and started, at noon", "set up, checked, moved, and started"})
    EXPECT_DOUBLE_EQ(second_day_of(fmt::format("date,t\n2024-02-27,\n{}\n2024-02-28,5\n2024-02-29,3\n", words)), 5);
}

}  // namespace
}  // namespace meristem
