#include <QKeyEvent>
#include <QListWidget>
#include <QTextBlock>

#include "ui/document/qt_text.h"
#include "ui/editor/editor_aids.h"

namespace meristem::ui {
namespace {

/// A list under the cursor. It never takes the focus, and Return accepts only a row that was chosen, so that typing
/// is never changed unasked.
class Completion : public QListWidget {
 public:
  explicit Completion(Editor& editor) : QListWidget(&editor), editor_(editor) {
    setObjectName("completions");
    setFocusPolicy(Qt::NoFocus);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    hide();
    editor.installEventFilter(this);
    connect(this, &QListWidget::itemClicked, this, [this](const QListWidgetItem* chosen) { accept(*chosen); });
    connect(&editor, &Editor::clicked, this, &QWidget::hide);
    connect(&editor.buffer().document(), &Document::opened, this, &QWidget::hide);
    connect(&editor, &QPlainTextEdit::cursorPositionChanged, this, [this] {
      if (std::exchange(is_typing_, false)) return offer(isVisible() ? 1 : 3);
      hide();
    });
  }

  void offer(int least_letters) {
    clear();
    const QString typed = prefix().selectedText();
    const auto token = editor_.token_at(std::max(0, editor_.textCursor().position() - 1));
    const bool is_prose = token && (token->kind == Token::Kind::comment || token->kind == Token::Kind::string);
    if (editor_.isReadOnly() || typed.size() < least_letters || (is_prose && !typed.isEmpty())) return hide();
    const auto& words = editor_.lexer().words();
    for (auto word = words.begin(); word != words.end(); ++word) {
      if (word.key().size() < 2 || word.key() == typed || !word.key().startsWith(typed, Qt::CaseInsensitive)) continue;
      auto* row = new QListWidgetItem(word->usage.contains(word.key()) ? word->usage : word.key(), this);
      row->setData(Qt::UserRole, word->is_setting ? word.key() + ": " : word.key());
      row->setToolTip(plain_tooltip(word->help));
    }
    if (count() == 0) return hide();
    if (least_letters == 0) setCurrentRow(0);
    place();
  }

 protected:
  bool eventFilter(QObject* target, QEvent* event) override {
    if (target != &editor_) return QListWidget::eventFilter(target, event);
    if (event->type() == QEvent::FocusOut) hide();
    if (event->type() == QEvent::ShortcutOverride && isVisible() && key_of(event) == Qt::Key_Escape) event->accept();
    if (event->type() == QEvent::KeyRelease) is_typing_ = false;
    if (event->type() != QEvent::KeyPress) return false;
    const QString typed = static_cast<QKeyEvent*>(event)->text();
    is_typing_ =
        (typed.size() == 1 && is_part_of_name(typed[0])) || (isVisible() && key_of(event) == Qt::Key_Backspace);
    return isVisible() && steer(key_of(event));
  }

 private:
  static int key_of(QEvent* event) { return static_cast<QKeyEvent*>(event)->key(); }
  static bool is_part_of_name(QChar c) { return c.isLetterOrNumber() || c == '_'; }

  bool steer(int key) {
    if (key == Qt::Key_Down || key == Qt::Key_Up) {
      setCurrentRow(key == Qt::Key_Down ? (currentRow() + 1) % count()
                                        : (std::max(0, currentRow()) + count() - 1) % count());
    } else if (key == Qt::Key_Tab || ((key == Qt::Key_Return || key == Qt::Key_Enter) && currentRow() >= 0)) {
      accept(*item(std::max(0, currentRow())));
    } else if (key == Qt::Key_Escape) {
      hide();
    } else {
      return false;
    }
    return true;
  }

  /// The name before the cursor, with its sign if names such as \leaflength or #define start so.
  QTextCursor prefix() const {
    QTextCursor cursor = editor_.textCursor();
    const QString line = cursor.block().text().left(cursor.positionInBlock());
    qsizetype start = line.size();
    while (start > 0 && is_part_of_name(line[start - 1])) --start;
    if (start > 0) {
      const QString signed_name = line.sliced(start - 1);
      const auto word = editor_.lexer().words().upperBound(signed_name);
      if (word != editor_.lexer().words().end() && word.key().startsWith(signed_name)) --start;
    }
    cursor.clearSelection();
    cursor.setPosition(cursor.block().position() + static_cast<int>(start), QTextCursor::KeepAnchor);
    return cursor;
  }

  void accept(const QListWidgetItem& chosen) {
    const QString word = chosen.data(Qt::UserRole).toString();
    hide();
    editor_.buffer().rewrite([&] { prefix().insertText(word); });
  }

  void place() {
    setFont(editor_.font());
    const QRect caret = editor_.cursorRect(prefix()).translated(editor_.viewport()->pos());
    resize(std::min(sizeHintForColumn(0) + 24, editor_.width()), std::min(count(), 8) * sizeHintForRow(0) + 4);
    const bool fits_below = caret.bottom() + height() < editor_.height();
    move(std::min(caret.left(), editor_.width() - width()), fits_below ? caret.bottom() + 2 : caret.top() - height());
    show();
    raise();
  }

  Editor& editor_;
  bool is_typing_ = false;
};

}  // namespace

std::function<void()> offer_completion(Editor& editor) {
  return [completion = new Completion(editor)] { completion->offer(0); };
}

}  // namespace meristem::ui
