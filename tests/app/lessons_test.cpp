// Each sample that carries resources gives the result that the published model behind it is known for.
#include "tests/support/files.h"
#include "tests/support/models.h"

namespace meristem {
namespace {

class Lesson {
 public:
  explicit Lesson(const std::string& name, const OpenOptions& options = {})
      : opened_(open_model(test::project_file("samples/resources/" + name + ".lsys"), options)) {}

  /// At a step, or at the end.
  double output(std::string_view name, std::optional<double> step = {}) const {
    const std::vector<Output> outputs =
        opened_.model->outputs_at(step.value_or(opened_.model->timeline().end), {}).value;
    const auto found = std::ranges::find(outputs, name, &Output::name);
    return found != outputs.end() ? found->value : NAN;
  }

  PlantPtr plant() const { return test::grow(opened_); }

 private:
  Opened opened_;
};

TEST(Lessons, ThePipeModelsTrunkHasTheSectionOfAllPipes) {
  const Lesson tree("pipe-model");
  for (const double step : {3, 8, 13})
    EXPECT_NEAR(tree.output("trunk", step), 0.007 * std::sqrt(tree.output("tufts", step)), 1e-6);
  EXPECT_GT(tree.output("tufts"), 100);
}

TEST(Lessons, AllTheFlowFromTheRootsArrivesAtTheBuds) {
  const Lesson tree("allocation");
  for (const double step : {4, 15})
    EXPECT_NEAR(tree.output("arriving", step) / (2.2 * (step + 1) * (step + 1)), 1, 1e-5);
}

TEST(Lessons, WithoutApicalControlAllBudsForkTogether) {
  const double doublings = std::log2(Lesson("allocation", {.constants = {{"control", 0.5}}}).output("buds_in_all"));
  EXPECT_EQ(doublings, std::round(doublings));
  EXPECT_GT(doublings, 5);
}

TEST(Lessons, TheSelfOrganisingTreeSpendsAlphaTimesItsLight) {
  const Lesson tree("self-organising");
  EXPECT_NEAR(tree.output("spent", 9) / tree.output("gathered", 9), 2, 1e-3);
}

TEST(Lessons, SpaceIsColonisedInEqualStrides) {
  const Lesson tree("space-colonisation", {.constants = {{"points", 200}}});
  EXPECT_EQ(tree.output("free"), 0);
  for (const Organ& organ : tree.plant()->organs) {
    if (organ.is_segment()) {
      ASSERT_NEAR((organ.tip - organ.base).norm(), 0.12, 1e-4);
    }
  }
}

TEST(Lessons, MaizeGainsWhatBeersLawGivesIt) {
  const Lesson crop("maize");
  // The second day of the table has 9.1 MJ of PAR on each m².
  const double caught = 1 - std::exp(-0.6 * 8 * crop.output("leaf_area", 1));
  EXPECT_NEAR(crop.output("dry_matter", 2) - crop.output("dry_matter", 1), 3.2 * 9.1 / 8 * caught, 1e-5);
}

TEST(Lessons, RootsCrowdIntoTheRichLayer) {
  const auto share = [](double richness) {
    const Lesson roots("foraging-roots", {.constants = {{"richness", richness}}});
    return roots.output("in_layer") / roots.output("grown");
  };
  EXPECT_GT(share(12), 1.3 * share(1.01));
}

TEST(Lessons, TheStandThinsByThePowerOfMinusThreeHalves) {
  const Lesson stand("thinning-stand");
  const auto change = [&](std::string_view name) { return std::log(stand.output(name, 30) / stand.output(name, 16)); };
  EXPECT_NEAR(change("mass") / change("living"), -1.5, 0.25);
}

TEST(Lessons, ThePoplarKeepsAllThatItFixes) {
  const Lesson poplar("young-poplar");
  const auto unexplained = [&](double step) {
    return poplar.output("dry_matter", step) - poplar.output("fixed", step);
  };
  // The cutting weighs 0.3 g, and each leaf starts with 0.01 g.
  EXPECT_NEAR(unexplained(50), 0.3 + 0.01 * poplar.output("leaves", 50), 1e-3);
  EXPECT_GT(poplar.output("fixed", 50), 10);
}

TEST(Lessons, CrowdedStemsSeeLessRedAndGrowLonger) {
  const Lesson crowded("shade-avoidance"), alone("shade-avoidance", {.constants = {{"spacing", 0.8}}});
  EXPECT_LT(crowded.output("ratio"), alone.output("ratio"));
  EXPECT_GT(crowded.output("stem"), 1.2 * alone.output("stem"));
}

}  // namespace
}  // namespace meristem
