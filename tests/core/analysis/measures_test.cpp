#include "core/analysis/measures.h"

#include <sstream>

#include <nlohmann/json.hpp>

#include "core/analysis/distributions.h"
#include "core/analysis/over_time.h"
#include "core/export/structure/csv.h"
#include "tests/support/files.h"
#include "tests/support/models.h"

namespace meristem::test {
namespace {

using ::testing::HasSubstr;

const char* const forked = "a L1000 ## D20\nb L300 #a A500 W90 D10\nc L200 #a A500 W30 R7\n";

PlantPtr forked_plant() { return grow(open_text("a.dtd", forked)); }

/// The amount in the class that holds `value`.
double amount_at(const Table& table, double value, std::size_t plant = 0) {
  for (std::size_t row = 0; row < table.rows.size(); ++row) {
    if (table.number(row, 0) <= value && value < table.number(row, 1)) return table.number(row, 2 + plant);
  }
  return 0;
}

TEST(Measures, TheSummaryFollowsFromTheGeometry) {
  const auto json = nlohmann::json::parse(summary_json(totals_of(*forked_plant())));
  EXPECT_EQ(json["unit"], "mm");
  EXPECT_EQ(json["segments"], 3);
  EXPECT_EQ(json["by_order"][1]["segments"], 2);
  EXPECT_NEAR(json["height"].get<double>(), 1000, 1e-9);
  EXPECT_NEAR(json["crown_width"].get<double>(), 400, 1e-9);
  EXPECT_NEAR(json["volume"].get<double>(), std::numbers::pi * (100 * 1000 + 25 * 300), 1e-6);
  EXPECT_NEAR(json["axis_bounds"]["min"][0].get<double>(), -100, 1e-9);
  EXPECT_THAT(summary_text(totals_of(*forked_plant())), ::testing::ContainsRegex("Total length +1,500  mm\n"));
  EXPECT_EQ(nlohmann::json::parse(summary_json({}))["height"], 0);
}

TEST(Measures, RootsAddToTheLengthButNotToTheHeight) {
  const Scratch folder;
  folder.write("t.brch", "0 0 0 0 0 5 1");
  folder.write("t.rts", "0 1 0 0 0 0 0 -3 1");
  const auto json =
      nlohmann::json::parse(summary_json(totals_of(*grow(open_model(folder.write("t.eco", "t.brch\nt.rts"))))));
  EXPECT_EQ(json["height"], 5);
  EXPECT_EQ(json["total_length"], 8);
}

TEST(Measures, AComparisonReconcilesUnits) {
  const Totals tenfold = totals_of(*grow(open_text("a.dtd", forked, {.reader = {{"unit", "cm"}}})));
  const auto json = nlohmann::json::parse(comparison_json(totals_of(*forked_plant()), tenfold));
  EXPECT_NEAR(json["difference"]["height"].get<double>(), 9000, 1e-6);
  EXPECT_NEAR(json["second"]["volume"].get<double>() / json["first"]["volume"].get<double>(), 1000, 1e-6);
  EXPECT_EQ(json["difference"]["segments"], 0);
  EXPECT_NEAR(comparison_table(totals_of(*forked_plant()), tenfold, "a", "b").number(0, 4), 900, 1e-6);
}

TEST(Distributions, ClassesHoldTheirLowerBoundAndSkipWhatIsInferred) {
  const PlantPtr plants[] = {forked_plant(), grow(open_text("b.dtd", "a L30 ##", {.reader = {{"unit", "cm"}}}))};
  const Table lengths = distribution_table(Distribution::length, plants, "mm");
  EXPECT_EQ(amount_at(lengths, 300), 1);
  EXPECT_EQ(amount_at(lengths, 300, 1), 1);
  EXPECT_EQ(amount_at(lengths, 1000), 1);
  const Table angles = distribution_table(Distribution::angle, plants, "mm");
  EXPECT_EQ(amount_at(angles, 30), 1);
  EXPECT_EQ(amount_at(angles, 90), 1);
  const Table diameters = distribution_table(Distribution::diameter, plants, "mm");
  double counted = 0;
  for (std::size_t row = 0; row < diameters.rows.size(); ++row) counted += diameters.number(row, 2);
  EXPECT_EQ(counted, 2);
  EXPECT_TRUE(distribution_table(Distribution::leaf_area, plants, "mm").rows.empty());
}

TEST(Distributions, ALeafSharesItsAreaAmongTheLayersThatItSpans) {
  const PlantPtr plants[] = {grow(open_text("a.lvs", "0 0 0 2 0 5 0 0 10 -2 0 5\n0 0 20 1 1 20 2 0 20 1 -1 20"))};
  const Table profile = distribution_table(Distribution::leaf_area, plants, "cm");
  EXPECT_NEAR(amount_at(profile, 4.5), 20.0 / 10, 1e-5);
  EXPECT_NEAR(amount_at(profile, 15), 0, 1e-5);
  EXPECT_NEAR(amount_at(profile, 20), 2, 1e-5);
}

TEST(OverTime, ThereIsARowForEachGeneration) {
  std::ostringstream csv;
  write_csv(measures_over_time(*open_text("a.dtd", forked).model, 2, "m").value, csv);
  EXPECT_THAT(csv.str(),
              ::testing::AllOf(::testing::StartsWith("generation,height (m),crown_width (m),total_length (m),"),
                               HasSubstr("\n0,0,0,0,"), HasSubstr("\n1,1,0,1,"), HasSubstr("\n2,1,0.4,1.5,")));
}

TEST(OverTime, TheOrganLimitHoldsAndAnEarlyEndIsTold) {
  const Opened doubling = open_text("a.lsys", "steps: 8\naxiom: F Role(\"root\") F\nF -> F F\n");
  const Reached<Table> table = measures_over_time(*doubling.model, 8, "", {.max_organs = 20});
  EXPECT_EQ(table.value.rows.size(), 4U);
  EXPECT_THAT(to_string(table.diagnostics), HasSubstr("only up to step 3 of 8"));
}

TEST(Csv, TextStaysText) {
  EXPECT_EQ(csv_text("08-15a"), "08-15a");
  EXPECT_EQ(csv_text("=SUM(A1)"), "'=SUM(A1)");
  EXPECT_EQ(csv_text(" @x"), "' @x");
  EXPECT_EQ(csv_text("-1+\"a\",b"), "\"'-1+\"\"a\"\",b\"");
  EXPECT_EQ(csv_text("a\n=1"), "a =1");
}

TEST(Csv, TheOrganTableHasDistinctColumns) {
  std::ostringstream csv;
  write_organ_table(
      *grow(open_text("a.csv", "x0,y0,z0,x1,y1,z1,diameter,+tag\n5623470.001,0,0,5623470.001,0,2,0.1,=x")), csv);
  EXPECT_EQ(csv.str(),
            "id,parent,kind,name,order,x0,y0,z0,x1,y1,z1,diameter,diameter_2,'+tag,role,length,area,age,inferred,line,"
            "tip_diameter,unit,borne_length,borne_volume,borne_leaf_area,mother,age_from\n"
            "0,-1,segment,1,0,5623470.001,0,0,5623470.001,0,2,0.1,0.1,'=x,branch,2,0,0,,2,0.1,m,2,0.015707964,0,,\n");
}

}  // namespace
}  // namespace meristem::test
