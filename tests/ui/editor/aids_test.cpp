#include <QApplication>
#include <QEvent>
#include <QLabel>
#include <QListWidget>
#include <QPlainTextEdit>
#include <QTest>
#include <QToolTip>
#include <QTreeWidget>

#include <gmock/gmock.h>

#include "tests/ui/support/editing_test.h"

namespace meristem::test {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using Layer = ui::Editor::Layer;

class EditorAids : public EditingTest {
 protected:
  std::string hover_on(const QString& part) {
    QWidget* viewport = editor().viewport();
    QHelpEvent hover(QEvent::ToolTip, point_of(part), viewport->mapToGlobal(point_of(part)));
    QApplication::sendEvent(viewport, &hover);
    return QToolTip::text().toStdString();
  }
};

TEST_F(EditorAids, AFaultIsUnderlinedListedAndExplainedWhileTheLastPlantStays) {
  open_text("a.lsys", "# Größe \U0001F331\nsize = 2\naxiom: /* é→ */ F(size)\n");
  const PlantPtr good = document().plant();
  put_cursor_after("F(size");
  type("e");
  EXPECT_EQ(totals().total_length(), totals_of(*good).total_length());
  EXPECT_THAT(marked(Layer::faults), ElementsAre("sizee"));
  auto& problems = find<QListWidget>("problems");
  EXPECT_THAT(problems.item(0)->text().toStdString(), testing::AllOf(HasSubstr("Line 3"), HasSubstr("'size'")));
  EXPECT_THAT(hover_on("sizee"), HasSubstr("size"));
  EXPECT_THAT(find<QLabel>("fault_note").text().toStdString(), HasSubstr("last good plant"));

  editor().moveCursor(QTextCursor::Start);
  trigger("next_problem");
  EXPECT_EQ(editor().textCursor().position(), editor().toPlainText().indexOf("sizee"));
  trigger("undo");
  settle();
  EXPECT_TRUE(marked(Layer::faults).empty());
  EXPECT_EQ(problems.item(0)->text(), "No problems.");
}

TEST_F(EditorAids, MatchesBracketsPastComments) {
  open_text("a.lsys", "axiom: F[+F /* ] */ [F]]F(\n");
  put_cursor_after("F[");
  ASSERT_THAT(marked(Layer::brackets), ElementsAre("[", "]"));
  EXPECT_EQ(editor().marks(Layer::brackets)[1].cursor.selectionStart(), 23);
  put_cursor_after("F(");
  ASSERT_THAT(marked(Layer::brackets), ElementsAre("("));
  EXPECT_EQ(editor().marks(Layer::brackets)[0].severity, Severity::error);
}

TEST_F(EditorAids, ExplainsSymbolsAndConstantsAsPlainText) {
  open_text("a.lsys", "param size = 2 in [1, 3]  # <b>long</b>\naxiom: F(size) Leaf(1)\n");
  EXPECT_THAT(hover_on("Leaf"), HasSubstr("Leaf("));
  EXPECT_THAT(hover_on("size)"), testing::AllOf(HasSubstr("size = 2"), HasSubstr("&lt;b&gt;long")));
}

TEST_F(EditorAids, CompletesNamesButNeverUnasked) {
  open_text("a.lsys", "internode = 2\naxiom: F\n");
  auto& list = find<QListWidget>("completions");
  put_cursor_after("axiom: F");
  type(" Lea");
  EXPECT_TRUE(list.isVisible());
  QTest::keyClick(&editor(), Qt::Key_Tab);
  type("(interno");
  QTest::keyClick(&editor(), Qt::Key_Down);
  type("\n)\n# Lea");
  EXPECT_FALSE(list.isVisible());
  type("\nste\nax");
  trigger("complete");
  type("\n");
  EXPECT_EQ(text(), "internode = 2\naxiom: F Leaf(internode)\n# Lea\nste\naxiom: \n");
}

TEST_F(EditorAids, LinksRulesAndOrgansBothWays) {
  open_text("a.lsys", "# é\nsteps: 1\naxiom: F A B\nA -> F F\nB -> F\n");
  EXPECT_TRUE(document().highlighted().empty());
  put_cursor_after("A ->");
  settle();
  EXPECT_THAT(document().highlighted(), ElementsAre(1U, 2U));
  type(" F");
  EXPECT_THAT(document().highlighted(), ElementsAre(1U, 2U, 3U));
  QTest::keyClick(&editor(), Qt::Key_Escape);
  settle();
  EXPECT_TRUE(document().highlighted().empty());
  document().select_organ(4);
  EXPECT_THAT(marked(Layer::selected_organ), ElementsAre("B -> F"));
}

TEST_F(EditorAids, LinksSurveyLinesAndOrgans) {
  open_text("a.dtd", small_survey);
  QTest::mouseClick(editor().viewport(), Qt::LeftButton, {}, point_of("L50"));
  settle();
  ASSERT_EQ(document().highlighted().size(), 1U);
  EXPECT_NEAR(document().plant()->organs[document().highlighted()[0]].length(), 50, 1e-3);
  document().select_organ(0);
  EXPECT_THAT(marked(Layer::selected_organ), ElementsAre("1 L100 ## D10"));
}

TEST_F(EditorAids, DraggingANumberReshapesThePlantAndIsOneUndoStep) {
  const std::string model = "# →\nsteps: 1\naxiom: A\nA -> F(0.5)\n";
  open_text("a.lsys", model);
  {
    Drag drag(*editor().viewport(), point_of(".5"));
    drag.move_by(40);
    settle();
    EXPECT_NEAR(totals().total_length(), 0.6, 1e-6);
    drag.move_by(200);
    drag.hold(Qt::ShiftModifier);
    drag.move_by(-12);
  }
  EXPECT_THAT(text(), HasSubstr("F(1.097)\n"));
  trigger("undo");
  EXPECT_EQ(text(), model);
}

TEST_F(EditorAids, ASurveysNumbersMoveOnlyWithCtrl) {
  open_text("a.dtd", small_survey);
  Drag(*editor().viewport(), point_of("50")).move_by(40);
  EXPECT_EQ(text(), small_survey);
  Drag(*editor().viewport(), point_of("45"), Qt::ControlModifier).move_by(-40);
  EXPECT_THAT(text(), HasSubstr(" W35 "));
}

TEST_F(EditorAids, TheDerivationShowsTheWordAndMarksARuleThatNeverFires) {
  open_text("a.lsys",
            "steps: 3\naxiom: A(1)\nA(x) : x > 9 -> F\nA(x) -> A(x+1) A(x+1)\ninterpret:\nA(x) : x == 2 -> F\n");
  show_panel("derivation");
  wait_until([this] { return !marked(Layer::idle_rules).empty(); });
  EXPECT_THAT(marked(Layer::idle_rules), ElementsAre("A(x) : x > 9 -> F"));
  trigger("step_back");
  settle();
  EXPECT_EQ(find<QPlainTextEdit>("word").toPlainText().remove(' '), "A(3)A(3)A(3)A(3)");
  EXPECT_EQ(find<QLabel>("derivation_heading").text(), "Step 2: 4 modules");
  auto& firings = find<QTreeWidget>("firings");
  EXPECT_EQ(firings.topLevelItem(0)->text(2), "never");
  EXPECT_EQ(firings.topLevelItem(1)->text(1), "2");
  EXPECT_EQ(firings.topLevelItem(1)->text(2), "3");
}

}  // namespace
}  // namespace meristem::test
