#include <QTextBlock>

#include "ui/document/qt_text.h"
#include "ui/editor/editor_aids.h"

namespace meristem::ui {
namespace {

/// The lines that the selection touches, but for blank ones.
std::vector<QTextBlock> selected_lines(const QTextCursor& selection) {
  const QTextDocument& text = *selection.document();
  const int last = std::max(selection.selectionStart(), selection.selectionEnd() - 1);
  std::vector<QTextBlock> lines;
  for (QTextBlock block = text.findBlock(selection.selectionStart()); block.isValid() && block.position() <= last;
       block = block.next()) {
    if (!block.text().trimmed().isEmpty()) lines.push_back(block);
  }
  return lines;
}

void splice(const QTextBlock& line, qsizetype column, qsizetype length, const QString& text) {
  QTextCursor cursor(line);
  cursor.setPosition(line.position() + static_cast<int>(column));
  cursor.setPosition(cursor.position() + static_cast<int>(length), QTextCursor::KeepAnchor);
  cursor.insertText(text);
}

}  // namespace

bool toggle_comment(Editor& editor) {
  const Syntax& syntax = editor.buffer().document().format()->syntax;
  const bool by_line = !syntax.line_comment.empty();
  const QString start = to_qt(by_line ? syntax.line_comment : syntax.block_comment.first);
  const QString end = by_line ? QString() : to_qt(syntax.block_comment.second);
  if (start.isEmpty()) return false;

  const std::vector<QTextBlock> lines = selected_lines(editor.textCursor());
  const bool are_comments = std::all_of(lines.begin(), lines.end(), [&](const QTextBlock& line) {
    const QString text = line.text().trimmed();
    bool in_comment = false;
    return text.startsWith(start) && text.endsWith(end) &&
           editor.lexer().tokens(text, in_comment).front().kind == Token::Kind::comment;
  });
  editor.buffer().rewrite([&] {
    for (const QTextBlock& line : lines) {
      if (!are_comments) {
        if (!by_line) splice(line, line.length() - 1, 0, ' ' + end);
        splice(line, 0, 0, start + ' ');
        continue;
      }
      if (!by_line) {
        const qsizetype at = line.text().lastIndexOf(end);
        const qsizetype gap = line.text()[at - 1] == ' ' ? 1 : 0;
        splice(line, at - gap, end.size() + gap, {});
      }
      const qsizetype at = line.text().indexOf(start);
      splice(line, at, start.size() + (line.text().mid(at + start.size(), 1) == " " ? 1 : 0), {});
    }
  });
  return true;
}

}  // namespace meristem::ui
