#include "tests/ui/support/editing_test.h"

#include <QTest>

namespace meristem::test {
namespace {

QTextCursor cursor_on(ui::Editor& editor, const QString& part) {
  const auto at = static_cast<int>(editor.document()->toRawText().indexOf(part));
  if (at < 0) throw std::runtime_error("the text has no '" + part.toStdString() + "'");
  QTextCursor cursor(editor.document());
  cursor.setPosition(at);
  cursor.setPosition(at + static_cast<int>(part.size()), QTextCursor::KeepAnchor);
  return cursor;
}

}  // namespace

void EditingTest::select(const QString& part) {
  editor().setFocus();
  editor().setTextCursor(cursor_on(editor(), part));
}

void EditingTest::put_cursor_after(const QString& part) {
  QTextCursor cursor = cursor_on(editor(), part);
  cursor.clearSelection();
  editor().setFocus();
  editor().setTextCursor(cursor);
}

void EditingTest::type(const QString& keys) {
  for (const QChar key : keys) {
    key == '\n' ? QTest::keyClick(&editor(), Qt::Key_Return) : QTest::keyClicks(&editor(), key);
  }
  settle();
}

QPoint EditingTest::point_of(const QString& part) {
  QTextCursor cursor = cursor_on(editor(), part);
  cursor.setPosition(cursor.selectionStart());
  return editor().cursorRect(cursor).center() + QPoint(editor().fontMetrics().horizontalAdvance('0') / 2, 0);
}

std::vector<std::string> EditingTest::marked(ui::Editor::Layer layer) {
  std::vector<std::string> texts;
  for (const auto& mark : editor().marks(layer)) texts.push_back(mark.cursor.selectedText().toStdString());
  return texts;
}

}  // namespace meristem::test
