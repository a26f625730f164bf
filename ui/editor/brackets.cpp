#include <QTextBlock>

#include "ui/editor/editor_aids.h"

namespace meristem::ui {
namespace {

constexpr QStringView bracket_pairs = u"()[]{}";
constexpr int bracket_reach = 20'000;  ///< Characters either way.

/// The positions of the brackets `open` and `close` near `around`, but for those in comments and strings.
std::vector<int> brackets_near(Editor& editor, int around, QChar open, QChar close) {
  std::vector<int> positions;
  QTextBlock block = editor.document()->findBlock(std::max(0, around - bracket_reach));
  bool in_comment = editor.lexer().starts_in_comment(*editor.buffer().document().source(), block.blockNumber() + 1);
  for (; block.isValid() && block.position() < around + bracket_reach; block = block.next()) {
    QString line = block.text();
    for (const Token& token : editor.lexer().tokens(line, in_comment)) {
      if (token.kind != Token::Kind::comment && token.kind != Token::Kind::string) continue;
      std::fill(line.begin() + token.begin, line.begin() + token.end, ' ');
    }
    for (int column = 0; column < line.size(); ++column) {
      if (line[column] == open || line[column] == close) positions.push_back(block.position() + column);
    }
  }
  return positions;
}

std::vector<Editor::Mark> bracket_marks(Editor& editor, int position) {
  QTextDocument& text = *editor.document();
  const qsizetype kind = bracket_pairs.indexOf(text.characterAt(position));
  if (kind < 0) return {};
  const std::vector<int> all = brackets_near(editor, position, bracket_pairs[kind & ~1], bracket_pairs[kind | 1]);
  const auto count = std::ssize(all);
  const auto own = std::find(all.begin(), all.end(), position) - all.begin();
  if (own == count) return {};
  const auto mark = [&](int at, Severity severity) {
    QTextCursor cursor(&text);
    cursor.setPosition(at);
    cursor.setPosition(at + 1, QTextCursor::KeepAnchor);
    return Editor::Mark{cursor, severity};
  };
  int depth = 0;
  for (auto i = own; i >= 0 && i < count; i += kind % 2 == 0 ? 1 : -1) {
    depth += text.characterAt(all[i]) == bracket_pairs[kind] ? 1 : -1;
    if (depth == 0) return {mark(position, Severity::note), mark(all[i], Severity::note)};
  }
  if (text.characterCount() > bracket_reach) return {};
  return {mark(position, Severity::error)};
}

}  // namespace

void match_brackets(Editor& editor) {
  const auto match = [&editor] {
    const int position = editor.textCursor().position();
    std::vector<Editor::Mark> marks = bracket_marks(editor, position - 1);
    editor.set_marks(Editor::Layer::brackets, marks.empty() ? bracket_marks(editor, position) : marks);
  };
  QObject::connect(&editor, &QPlainTextEdit::cursorPositionChanged, &editor, match);
  QObject::connect(&editor, &QPlainTextEdit::textChanged, &editor, match);
}

}  // namespace meristem::ui
