#include <QHelpEvent>
#include <QToolTip>

#include "ui/editor/editor_aids.h"

namespace meristem::ui {
namespace {

QString paragraph(const QString& text) { return "<p>" + text.toHtmlEscaped().replace('\n', "<br>") + "</p>"; }

QString help_at(Editor& editor, int position) {
  QString help;
  for (const auto layer : {Editor::Layer::faults, Editor::Layer::idle_rules}) {
    for (const Editor::Mark& mark : editor.marks(layer)) {
      if (mark.cursor.selectionStart() <= position && position < mark.cursor.selectionEnd())
        help += paragraph(mark.note);
    }
  }
  const auto token = editor.token_at(position);
  if (!token) return help;
  if (const Lexer::Word* word = editor.lexer().word(token->cursor.selectedText().remove('"'), token->kind)) {
    return help + "<p><code><b>" + word->usage.toHtmlEscaped() + "</b></code><br>" + word->help.toHtmlEscaped() +
           "</p>";
  }
  if (token->kind == Token::Kind::arrow) {
    return help + paragraph(Editor::tr("A rule: what stands on the left is replaced by what stands on the right."));
  }
  if (token->kind != Token::Kind::number || editor.isReadOnly() || !help.isEmpty()) return help;
  return paragraph(drags_freely(editor.buffer().document())
                       ? Editor::tr("Drag sideways to change this number. Add Shift for finer steps.")
                       : Editor::tr("Hold Ctrl and drag sideways to change this number."));
}

class HoverHelp : public QObject {
 public:
  explicit HoverHelp(Editor& editor) : QObject(&editor), editor_(editor) {}

  bool eventFilter(QObject* /*viewport*/, QEvent* event) override {
    if (event->type() != QEvent::ToolTip) return false;
    const auto* hover = static_cast<QHelpEvent*>(event);
    const auto position = editor_.character_at(hover->pos());
    QToolTip::showText(hover->globalPos(), position ? help_at(editor_, *position) : QString(), editor_.viewport(),
                       QRect(hover->pos(), QSize()).adjusted(-8, -8, 8, 8));
    return true;
  }

 private:
  Editor& editor_;
};

}  // namespace

void offer_hover_help(Editor& editor) { editor.viewport()->installEventFilter(new HoverHelp(editor)); }

}  // namespace meristem::ui
