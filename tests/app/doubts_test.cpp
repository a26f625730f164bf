#include <gmock/gmock.h>

#include "tests/support/files.h"
#include "tests/support/program.h"

namespace meristem::test {
namespace {

TEST(CheckDoubts, TheyAreLocatedNotesThatMustBeAskedFor) {
  const Scratch scratch;
  scratch.write("a.dtd", "1 L300 ## D9\n2 L200 #1 V D60\n");
  EXPECT_EQ(run_meristem({"check", "a.dtd"}, scratch.path()).err, "");
  const Finished doubted = run_meristem({"check", "--doubts", "a.dtd"}, scratch.path());
  EXPECT_EQ(doubted.status, 0);
  EXPECT_THAT(doubted.err, ::testing::StartsWith("a.dtd:2:13: note: '2' is 6.7 times as thick as its mother '1'"));
  EXPECT_THAT(doubted.err, ::testing::HasSubstr("did you mean D6?"));
}

}  // namespace
}  // namespace meristem::test
