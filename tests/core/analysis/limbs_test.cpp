#include "core/analysis/limbs.h"

#include <sstream>

#include "core/analysis/derived_columns.h"
#include "core/analysis/distributions.h"
#include "core/export/structure/csv.h"
#include "core/plant/totals.h"
#include "tests/support/models.h"

namespace meristem::test {
namespace {

using ::testing::ElementsAre;

/// A stem of two units. `long` has the more length, `thick` the more wood, and the twig's diameter is not known.
constexpr const char* limbed = R"(\leafarea 1000,
stem L1000 ## D40
top L500 #stem V D20
thick L300 #stem A400 W60 D30
long L400 #top A100 W45 D10 B2
more L200 #long V D8
twig L100 #more W30 B3
)";

TEST(Limbs, EachOrganSumsWhatItBears) {
  const PlantPtr plant = grow(open_text("a.dtd", limbed));
  const std::vector<Borne> borne = borne_by_each(*plant);
  const Borne& limb = borne.at(find_limb(*plant, "long").value());
  EXPECT_NEAR(limb.length, 700, 1e-9);
  EXPECT_NEAR(limb.volume, std::numbers::pi * (25 * 400 + 16 * 200), 1e-6);
  EXPECT_NEAR(limb.leaf_area, 5000, 0.01);
  EXPECT_NEAR(borne[0].length, 2500, 1e-9);
  EXPECT_NEAR(limb.reach, 400 + 200 + 100, 1e-9);
  EXPECT_NEAR(borne[0].reach, 1000 + 100 + 700, 1e-6) << "`long` starts 100 along `top`";
  EXPECT_NEAR(borne[0].volume, totals_of(*plant).volume(), 1e-6);
}

TEST(Limbs, ALimbAloneIsASoundPlantWithItsOwnColumns) {
  const PlantPtr plant = grow(open_text("a.dtd", limbed));
  const PlantPtr limb = limb_of(*plant, 3);
  EXPECT_EQ(broken_invariant(*limb), std::nullopt);
  EXPECT_EQ(totals_of(*limb).segments(), 3U);
  EXPECT_EQ(totals_of(*limb).surfaces, 5U);
  EXPECT_EQ(limb->name_of(limb->organs[2].parent), "more");
  EXPECT_EQ(limb->attribute("L")->values[1], 200);
}

TEST(Limbs, TheOutlineNestsAxesBySize) {
  const PlantPtr plant = grow(open_text("a.dtd", limbed));
  const auto laterals_of_stem = [&](double Borne::*size) {
    const LimbOutline outline = outline_of_limbs(*plant, size);
    EXPECT_EQ(outline.stems, 1U);
    std::vector<std::string> names;
    for (const auto& limb : std::span(outline.limbs).subspan(outline.limbs[0].first_lateral, outline.limbs[0].laterals))
      names.push_back(plant->name_of(limb.row) + " bears " + std::to_string(limb.laterals));
    return names;
  };
  EXPECT_THAT(laterals_of_stem(&Borne::length), ElementsAre("long bears 1", "thick bears 0"));
  EXPECT_THAT(laterals_of_stem(&Borne::volume), ElementsAre("thick bears 0", "long bears 1"));
  const Table table = limb_table(*plant, "cm");
  EXPECT_EQ(readable(table.rows[1][1]), "top");
  EXPECT_NEAR(table.number(1, 3), 70, 1e-9);
}

TEST(Limbs, EveryOrganCanBeFoundByItsName) {
  for (const auto& [file, text] :
       {std::pair("a.dtd", "a L9 ##\nb L9 #a\nb L8 #a\nb L7 #b"), {"a.lsys", "axiom: F [F] Leaf"}}) {
    const PlantPtr plant = grow(open_text(file, text));
    for (std::size_t row = 0; row < plant->organs.size(); ++row)
      EXPECT_EQ(find_limb(*plant, limb_name(*plant, row)), row);
    for (const char* name : {"", "7", "segment2", "segment99", "b (0)", "b (4)", "b ()", " ("})
      EXPECT_EQ(find_limb(*plant, name), std::nullopt) << name;
  }
}

TEST(Limbs, TheOrganTableSaysWhenAgesCountGenerations) {
  for (const auto& [text, ending] : {std::pair("=a L9 ##\nb L5 #=a", ",mm,5,0,0,'=a,generations\n"),
                                     {"a L9 ## J2\nb L5 #a J1", ",mm,5,0,0,a,\n"},
                                     {"a L9 ##\nb L5 #a T1", ",mm,5,0,0,a,\n"}}) {
    const Opened opened = open_text("a.dtd", text);
    EXPECT_EQ(ages_count_generations(*grow(opened)), opened.model->timeline().counts_generations);
    std::ostringstream csv;
    write_organ_table(*grow(opened), csv);
    EXPECT_THAT(csv.str(), ::testing::EndsWith(ending));
  }
}

TEST(Limbs, ALoneAngleOfZeroHasAClassOfOneDegree) {
  const PlantPtr plant = grow(open_text("a.dtd", "a L9 ##\nb L5 #a W0"));
  std::ostringstream csv;
  write_csv(distribution_table(Distribution::angle, {&plant, 1}, "mm"), csv);
  EXPECT_THAT(csv.str(), ::testing::EndsWith("\n0,1,1\n"));
}

}  // namespace
}  // namespace meristem::test
