#include "core/analysis/limbs.h"

#include <QComboBox>
#include <QDockWidget>
#include <QPushButton>
#include <QToolButton>
#include <QTreeWidget>

#include "core/base/installation.h"
#include "core/formats/open.h"
#include "tests/ui/support/editing_test.h"
#include "ui/view/viewport.h"

namespace meristem::test {
namespace {

/// An invented tree. Its largest limb, `big`, is 2 m long and holds 0.001π (1.6 × 1 + 0.4 × 0.6 + 0.1 × 0.4) m³.
constexpr std::string_view invented_tree = R"({Invented}
stem L2000 ## D200
small L900 #stem A1500 W60 R7 D30
big L1000 #stem W50 D80 {storm damage}
top L1500 #stem V D100
\leafarea 2000, big2 L600 #big V D40 B2
side L400 #big A500 W40 D20
row Q3 #top W30
)";

class LimbWork : public EditingTest {
 protected:
  QTreeView& outline() { return find<QTreeView>("limb_outline"); }
  QModelIndex lateral(int row, int column = 0) {
    return outline().model()->index(row, column, outline().model()->index(0, 0));
  }
  void click_lateral(int row) {
    QTest::mouseClick(outline().viewport(), Qt::LeftButton, {}, outline().visualRect(lateral(row)).center());
    settle();
  }
  void press(const QString& action) {
    QTest::mouseClick(&find<QPushButton>(action + "_button"), Qt::LeftButton);
    settle();
  }
  void undo() {
    outline().setFocus();
    QTest::keyClick(&outline(), Qt::Key_Z, Qt::ControlModifier);
    settle();
  }
  void choose_organ(const char* name) {
    document().select_organ(find_limb(*document().plant(), name).value());
    settle();
  }
  QString value_in(const char* list, const QString& name) {
    const auto found = find<QTreeWidget>(list).findItems(name, Qt::MatchExactly);
    return found.isEmpty() ? "no such row" : found.front()->text(1);
  }
  double length_on_screen() {
    double length = 0;
    for (const Organ& organ : find<ui::Viewport>().controller().display()->coloured.whole->organs)
      length += organ.is_segment() && !organ.has(organ_flag::hidden) ? organ.length() : 0;
    return length;
  }
  bool is_seen(const char* panel) { return !window().panels().at(panel)->visibleRegion().isEmpty(); }
};

TEST_F(LimbWork, FindTheLargestLimbReadItSeeTheTreeWithoutItAndUndo) {
  open_text("tree.dtd", invented_tree);
  const double whole = length_on_screen();
  ASSERT_TRUE(is_seen("limbs"));
  EXPECT_EQ(lateral(0).data().toString(), "big");
  EXPECT_EQ(lateral(0, 1).data().toString(), "2");
  EXPECT_EQ(lateral(0, 2).data().toString(), "0.005906");
  click_lateral(0);
  EXPECT_TRUE(is_seen("organ"));
  EXPECT_EQ(value_in("organ_values", "Total length"), "2 m");
  EXPECT_EQ(value_in("organ_values", "Wood volume"), "0.005906 m³");
  EXPECT_EQ(value_in("organ_values", "Leaf area"), "0.004 m²");
  EXPECT_EQ(value_in("organ_values", "Mother"), "stem");
  EXPECT_THAT(value_in("organ_values", "Age").toStdString(), ::testing::ContainsRegex("generations? .inferred.$"));

  press("hide_limb");
  EXPECT_NEAR(length_on_screen(), whole - 2000, 1e-6);
  EXPECT_TRUE(find<QToolButton>("hidden_limbs").isVisible());
  undo();
  EXPECT_NEAR(length_on_screen(), whole, 1e-6);

  press("prune_limb");
  EXPECT_EQ(text(),
            "{Invented}\nstem L2000 ## D200\nsmall L900 #stem A1500 W60 R7 D30\ntop L1500 #stem V D100\n"
            "\\leafarea 2000, \nrow Q3 #top W30\n");
  EXPECT_EQ(lateral(0).data().toString(), "small");
  EXPECT_TRUE(is_seen("measures"));
  undo();
  EXPECT_EQ(text(), invented_tree);
  EXPECT_NEAR(length_on_screen(), whole, 1e-6);
}

TEST_F(LimbWork, ALimbIsShownAloneAndExported) {
  open_text("tree.dtd", invented_tree);
  const double whole = length_on_screen();
  click_lateral(0);
  press("limb_alone");
  EXPECT_NEAR(length_on_screen(), 2000, 1e-6);
  for (const char* format : {"dtd", "mtg", "csv"}) {
    const auto path = scratch / (std::string("limb.") + format);
    answer_file_dialog(path);
    trigger(QString("export_limb_") + format);
    settle();
    const ModelPtr model = open_model(path).model;
    ASSERT_TRUE(model) << format;
    EXPECT_NEAR(model->totals_at(model->timeline().end, {}).value.total_length(), 2000, 0.01) << format;
  }
  find<QToolButton>("hidden_limbs").click();
  settle();
  EXPECT_NEAR(length_on_screen(), whole, 1e-6);
}

TEST_F(LimbWork, PruningDuringTheReplayTakesTheLaterUnitsToo) {
  open_text("tree.dtd", invented_tree);
  document().set_time(1.5);
  settle();
  choose_organ("big");
  press("prune_limb");
  EXPECT_THAT(text(), ::testing::Not(::testing::HasSubstr("#big")));
}

TEST_F(LimbWork, OtherFormatsLoseJustTheLimb) {
  const auto table = scratch.write("scan.csv",
                                   "id,parent,x0,y0,z0,x1,y1,z1,radius\n1,0,0,0,0,0,0,1,0.1\n2,1,0,0,1,1,0,1,0.02\n"
                                   "3,1,0,0,1,0,0,2,0.1\n4,2,1,0,1,2,0,1,0.02\n");
  for (const auto& path : {table, data_folder() / "samples/measured/apple.mtg"}) {
    open(path);
    click_lateral(0);
    const std::string before = text();
    const double rest = totals().total_length() -
                        totals_of(*limb_of(*document().plant(), document().selected_organ().value())).total_length();
    press("prune_limb");
    EXPECT_NEAR(totals().total_length(), rest, 1e-6) << path;
    undo();
    ASSERT_EQ(text(), before);
  }
}

TEST_F(LimbWork, WhatCannotBePrunedCleanlyIsLeftAlone) {
  const std::string numbered_by_row =
      "parent,x0,y0,z0,x1,y1,z1,radius\n0,0,0,0,0,0,1,0.1\n1,0,0,1,1,0,1,0.1\n1,0,0,1,0,0,2,0.1\n"
      "3,0,0,2,0,0,3,0.1\n";
  const std::tuple<const char*, std::string_view, const char*, const char*> cases[] = {
      {"a.dtd", invented_tree, "stem", "whole plant"},
      {"b.dtd", invented_tree, "row.2", "no line of its own"},
      {"c.dtd", invented_tree, "big2.leaf1", "no line of its own"},
      {"d.csv", numbered_by_row, "2", "depend on"}};
  for (const auto& [file, survey, organ, reason] : cases) {
    open_text(file, survey);
    choose_organ(organ);
    answer_message(QMessageBox::Ok);
    press("prune_limb");
    EXPECT_THAT(last_message(), ::testing::HasSubstr(reason));
    EXPECT_EQ(text(), survey);
  }
  open_text("fork.lsys", forking_model);
  choose_organ("segment1");
  EXPECT_FALSE(find<QAction>("prune_limb").isEnabled());
}

TEST_F(LimbWork, MeasuresGiveTheStemAndTheCrown) {
  open_text("tree.dtd", invented_tree);
  find<QComboBox>("plot_choice").setCurrentText("Stem, crown and roots");
  settle();
  EXPECT_EQ(value_in("forestry", "Diameter at 1.3 m (m)"), "0.2");
  EXPECT_EQ(value_in("forestry", "Crown base height (m)"), "1.5");
  open_text("twig.dtd", small_survey);
  EXPECT_EQ(value_in("forestry", "Diameter at 1.3 m (cm)"), "none");
}

}  // namespace
}  // namespace meristem::test
