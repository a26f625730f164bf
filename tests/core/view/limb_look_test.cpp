#include "core/view/coloured_panes.h"
#include "tests/support/models.h"

namespace meristem::test {
namespace {

PlantPtr limbed_plant() {
  return grow(open_text("a.dtd", "\\leafarea 900,\na L1000 ## D9\nb L300 #a W40\nc L20 #b W40 B1\nd L5 #a W70"));
}

std::vector<std::string> names_shown(const Plant& shown, const Plant& named) {
  std::vector<std::string> names;
  for (std::size_t row = 0; row < shown.organs.size(); ++row) {
    if (!shown.organs[row].has(organ_flag::hidden))
      names.push_back(row < named.organs.size() ? named.name_of(row) : "other");
  }
  return names;
}

std::vector<std::string> swatch_labels(const ShownPlant& shown) {
  std::vector<std::string> labels;
  labels.reserve(shown.legend.swatches.size());
  for (const Legend::Swatch& swatch : shown.legend.swatches) labels.push_back(swatch.label);
  return labels;
}

TEST(LimbLook, ALimbIsHiddenOrAloneWithAllThatItBears) {
  const PlantPtr plant = limbed_plant();
  const auto shown = [&](const Look& look) { return names_shown(*as_shown(plant, look).plant, *plant); };
  EXPECT_THAT(shown({.hidden_limbs = {"b", "gone"}}), ::testing::ElementsAre("a", "d"));
  EXPECT_THAT(shown({.only_limb = "b"}), ::testing::ElementsAre("b", "c", "c.leaf1"));
  EXPECT_THAT(shown({.hidden_limbs = {"c"}, .only_limb = "b"}), ::testing::ElementsAre("b"));
}

TEST(LimbLook, AComparedPlantKeepsItsLimbs) {
  const PlantPtr plant = limbed_plant();
  const ColouredPanes panes = colour_panes({plant, {.only_limb = "d"}, grow(open_text("b.dtd", "a L9 ##"))});
  EXPECT_THAT(names_shown(*panes.whole, *plant), ::testing::ElementsAre("d", "other"));
}

TEST(LimbLook, TheLegendEndsAtTheHighestOrderOfTheMeasures) {
  EXPECT_THAT(swatch_labels(as_shown(limbed_plant(), {ColourBy::order})), ::testing::ElementsAre("0", "1", "2"));
  const ShownPlant deep = as_shown(grow(open_text("a.dtd", "a L9 ##\nb L9 #a O24")), {ColourBy::order});
  EXPECT_EQ(swatch_labels(deep).front(), "0–2");
  EXPECT_EQ(swatch_labels(deep).at(deep.plant->organs[1].material), "24");
}

TEST(LimbLook, WhatIsBorneGoesByPowersOfTen) {
  const ShownPlant shown = as_shown(limbed_plant(), {ColourBy::attribute, "borne_length"});
  EXPECT_EQ(shown.legend.title, "Length borne (mm)");
  std::vector<std::string> classes;
  classes.reserve(shown.plant->organs.size());
  for (const Organ& organ : shown.plant->organs) classes.push_back(swatch_labels(shown).at(organ.material));
  EXPECT_THAT(classes, ::testing::ElementsAre("from 1,000", "from 100", "from 10", "under 10", "no value"));
}

TEST(LimbLook, SistersShareAColour) {
  const ShownPlant shown = as_shown(limbed_plant(), {ColourBy::attribute, "mother"});
  for (const auto& [row, mother] : {std::pair(1, "a"), {2, "b"}, {3, "a"}})
    EXPECT_EQ(swatch_labels(shown).at(shown.plant->organs[row].material), mother);
}

}  // namespace
}  // namespace meristem::test
