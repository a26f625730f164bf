#include <QAction>
#include <QApplication>
#include <QClipboard>
#include <QDialog>
#include <QInputDialog>
#include <QLabel>
#include <QLineEdit>
#include <QPlainTextEdit>
#include <QPushButton>
#include <QTest>
#include <QTextBlock>
#include <QToolButton>

#include <fmt/format.h>
#include <gmock/gmock.h>

#include "tests/ui/support/editing_test.h"
#include "ui/theme/theme.h"

namespace meristem::test {
namespace {

using ::testing::HasSubstr;
using Editing = EditingTest;

TEST_F(Editing, ThePlantFollowsTypingUndoAndRedo) {
  open_text("fork.lsys", forking_model);
  EXPECT_FALSE(find<QAction>("undo").isEnabled());
  put_cursor_after("A -> ");
  type("F");
  EXPECT_EQ(totals().segments(), 14U);
  trigger("undo");
  settle();
  EXPECT_EQ(totals().segments(), 7U);
  trigger("redo");
  settle();
  EXPECT_EQ(totals().segments(), 14U);
}

TEST_F(Editing, EveryCharacterSurvivesAnEdit) {
  const std::string odd = "# no\u00A0break, \u2028 line, \u2029 paragraph, \U0001F331, \uFEFF, \t, \f\naxiom: F";
  open_text("odd.lsys", odd);
  put_cursor_after("axiom: F");
  QTest::keyClick(&editor(), Qt::Key_Return, Qt::ShiftModifier);
  EXPECT_EQ(text(), odd + "\n");
  trigger("select_all");
  trigger("cut");
  EXPECT_EQ(text(), "");
  trigger("paste");
  EXPECT_EQ(text(), odd + "\n");
}

TEST_F(Editing, CopiesAndPastesWithPlainLineEnds) {
  open_text("fork.lsys", forking_model);
  select("steps: 3");
  trigger("copy");
  EXPECT_EQ(QApplication::clipboard()->text(), "steps: 3");
  QApplication::clipboard()->setText("steps: 2\r\nangle: 5");
  trigger("paste");
  EXPECT_THAT(text(), HasSubstr("\nsteps: 2\nangle: 5\naxiom"));
}

TEST_F(Editing, ColoursTheVisibleText) {
  open_text("fork.lsys", forking_model);
  const auto colour_of_first_line = [this] {
    editor().viewport()->repaint();
    return editor().document()->firstBlock().layout()->formats().value(0).format.foreground().color();
  };
  const QColor light = colour_of_first_line();
  EXPECT_EQ(light, ui::colours().comment);
  trigger("dark_theme");
  settle();
  EXPECT_EQ(colour_of_first_line(), ui::colours().comment);
  EXPECT_NE(colour_of_first_line(), light);
  EXPECT_FALSE(window().isWindowModified());
}

TEST_F(Editing, ALongSurveyLoadsInPiecesAndCanBeEdited) {
  std::string survey = "1 L10 ## D5\n";
  for (int unit = 2; unit <= 12'000; ++unit) survey += fmt::format("{} L10 #{} V D5\n", unit, unit - 1);
  open_text("long.dtd", survey);
  wait_until([this] { return editor().buffer().is_editable(); });
  EXPECT_EQ(editor().textCursor().position(), 0);
  EXPECT_EQ(editor().toPlainText().toStdString(), survey);
  put_cursor_after("12000 L10");
  type("0");
  EXPECT_NEAR(totals().total_length(), 120'090, 0.01);
}

TEST_F(Editing, AnEnormousLineIsShownInPartAndNeverChanged) {
  const std::string model = "steps: 0\naxiom: " + std::string(100'000, 'F') + "\n";
  open_text("wide.lsys", model);
  EXPECT_EQ(totals().segments(), 100'000U);
  EXPECT_THAT(find<QLabel>("editor_banner").text().toStdString(), HasSubstr("limit of 20,000"));
  select("steps");
  type("x");
  trigger("toggle_comment");
  EXPECT_EQ(text(), model);
  open_text("fork.lsys", forking_model);
  EXPECT_FALSE(editor().isReadOnly());
  EXPECT_TRUE(find<QLabel>("editor_banner").isHidden());
}

TEST_F(Editing, TogglesLineComments) {
  open_text("a.lsys", "#define R 2\naxiom: F(R)\n\n# note\n");
  trigger("select_all");
  trigger("toggle_comment");
  EXPECT_EQ(text(), "# #define R 2\n# axiom: F(R)\n\n# # note\n");
  trigger("toggle_comment");
  EXPECT_EQ(text(), "#define R 2\naxiom: F(R)\n\n# note\n");
}

TEST_F(Editing, UndoingARewriteElsewhereKeepsThePlace) {
  open_text("a.dtd", small_survey);
  put_cursor_after("L50");
  const int place = editor().textCursor().position();
  editor().buffer().replace_text(editor().document()->toRawText() + "{more}");
  trigger("undo");
  EXPECT_EQ(editor().textCursor().position(), place);
}

TEST_F(Editing, UndoingACommentKeepsThePlace) {
  open_text("a.dtd", small_survey);
  put_cursor_after("L50");
  const int place = editor().textCursor().position();
  trigger("toggle_comment");
  trigger("undo");
  EXPECT_EQ(text(), small_survey);
  EXPECT_EQ(editor().textCursor().position(), place);
}

TEST_F(Editing, TogglesASurveyLineWithBraces) {
  open_text("a.dtd", small_survey);
  select("L50");
  trigger("toggle_comment");
  settle();
  EXPECT_EQ(totals().segments(), 1U);
  trigger("toggle_comment");
  EXPECT_EQ(text(), small_survey);
}

TEST_F(Editing, FindsAndReplaces) {
  open_text("a.lsys", "axiom: F f F\n");
  trigger("find");
  QTest::keyClicks(&find<QLineEdit>("sought"), "F");
  EXPECT_EQ(find<QLabel>("find_tally").text(), "2 found");
  EXPECT_EQ(editor().textCursor().selectionStart(), 7);
  trigger("find_next");
  EXPECT_EQ(editor().textCursor().selectionStart(), 11);
  trigger("find_next");
  EXPECT_EQ(editor().textCursor().selectionStart(), 7);
  trigger("find_previous");
  EXPECT_EQ(editor().textCursor().selectionStart(), 11);

  trigger("replace");
  QTest::keyClicks(&find<QLineEdit>("replacement"), "FF");
  find<QPushButton>("replace_one").click();
  EXPECT_EQ(text(), "axiom: F f FF\n");
  find<QToolButton>("match_case").click();
  find<QPushButton>("replace_all").click();
  EXPECT_EQ(text(), "axiom: FF FF FFFF\n");
  trigger("undo");
  EXPECT_EQ(text(), "axiom: F f FF\n");
  QTest::keyClick(&find<QLineEdit>("sought"), Qt::Key_Escape);
  EXPECT_TRUE(marked(ui::Editor::Layer::matches).empty());
}

TEST_F(Editing, GoesToALine) {
  open_text("fork.lsys", forking_model);
  answer_dialog([](QDialog& dialog) {
    static_cast<QInputDialog&>(dialog).setIntValue(4);
    dialog.accept();
  });
  trigger("go_to_line");
  EXPECT_EQ(editor().textCursor().block().text(), "axiom: A");
}

TEST_F(Editing, TheLaterRowsOfAWrappedLineAreIndentedAndStillFit) {
  open_text("a.lsys", "axiom:" + QString(" F").repeated(200).toStdString() + " +\n");
  put_cursor_after("+");
  for (const char* typed : {" F", " F(2)"}) {
    type(typed);
    EXPECT_LT(editor().cursorRect().right(), editor().viewport()->width());
    const QTextBlock block = editor().document()->firstBlock();
    const QTextLayout& rows = *block.layout();
    ASSERT_GT(rows.lineCount(), 2);
    EXPECT_EQ(block.lineCount(), rows.lineCount());
    for (int i = 1; i < rows.lineCount(); ++i) {
      EXPECT_NEAR(rows.lineAt(i).x() - rows.lineAt(0).x(), editor().fontMetrics().horizontalAdvance("  "), 1);
      EXPECT_LE(rows.lineAt(i).naturalTextRect().right(), editor().viewport()->width());
    }
  }
}

TEST_F(Editing, RemembersTextSizeAndWrapping) {
  open_text("fork.lsys", forking_model);
  const double size = editor().font().pointSizeF();
  for (const char* action : {"larger_text", "larger_text", "smaller_text", "wrap_lines"}) trigger(action);
  restart();
  EXPECT_EQ(editor().font().pointSizeF(), size + 1);
  EXPECT_EQ(editor().lineWrapMode(), QPlainTextEdit::NoWrap);
}

}  // namespace
}  // namespace meristem::test
