#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

#include "tests/support/files.h"
#include "tests/support/program.h"

namespace meristem::test {
namespace {

class MeasureVerbs : public ::testing::Test {
 protected:
  Finished run(std::vector<std::string> words) {
    folder_.write("a.dtd", "a L1000 ## D20\nb L300 #a A500 W90\n");
    folder_.write("b.csv", "x0,y0,z0,x1,y1,z1,radius\n0,0,0,0,1.5,0,0.01\n");
    folder_.write("c.lsys", "axiom: F(2)\n");
    return run_meristem(std::move(words), folder_.path());
  }

 private:
  Scratch folder_;
};

TEST_F(MeasureVerbs, MeasureGivesAnyYearInAnyUnit) {
  EXPECT_EQ(nlohmann::json::parse(run({"measure", "a.dtd", "--json"}).out)["total_length"], 1300);
  EXPECT_EQ(
      nlohmann::json::parse(run({"measure", "a.dtd", "--json", "--time", "1", "--unit", "m"}).out)["total_length"], 1);
  EXPECT_THAT(run({"measure", "a.dtd", "--table", "orders"}).out, ::testing::EndsWith("\n1,1,300,0\n"));
  EXPECT_THAT(run({"measure", "a.dtd", "--organs"}).out, ::testing::HasSubstr("\n1,0,segment,b,1,0,0,500,300,0,500,"));
  EXPECT_EQ(run({"measure", "a.dtd", "--organs", "--json"}).status, 2);
  EXPECT_EQ(run({"measure", "c.lsys", "--unit", "m"}).status, 1);
}

TEST_F(MeasureVerbs, CompareReconcilesUnitsAndGivesEachFileItsOwnOptions) {
  const Finished compared = run({"compare", "a.dtd", "b.csv", "--json", "--option", "up=y"});
  EXPECT_EQ(nlohmann::json::parse(compared.out)["difference"]["height"], 500);
  EXPECT_THAT(run({"compare", "a.dtd", "c.lsys"}).err, ::testing::HasSubstr("c.lsys: warning: this plant has no unit"));
  EXPECT_EQ(run({"compare", "a.dtd", "b.csv", "--option", "sideways=y"}).status, 1);
}

}  // namespace
}  // namespace meristem::test
