#include <QApplication>

#include "ui/document/qt_text.h"
#include "ui/editor/editor_aids.h"

namespace meristem::ui {
namespace {

void underline_faults(Editor& editor) {
  const Document& document = editor.buffer().document();
  std::vector<Editor::Mark> marks;
  if (!document.diagnostics().empty()) {
    const TextShift shift = editor.buffer().shift_from(*document.diagnosed_source());
    for (const Diagnostic& fault : document.diagnostics()) {
      if (fault.position.line == 0 || fault.file != document.diagnosed_source()->path()) continue;
      QTextCursor cursor = editor.buffer().cursor_of(fault.span, shift);
      if (cursor.isNull()) continue;
      // Something missing has no width of its own.
      if (cursor.selectedText().trimmed().isEmpty()) {
        cursor.setPosition(cursor.selectionStart());
        cursor.movePosition(cursor.atBlockEnd() ? QTextCursor::Left : QTextCursor::Right, QTextCursor::KeepAnchor);
      }
      marks.push_back(
          {cursor, fault.severity, (as_sentence(fault.message) + '\n' + as_sentence(fault.hint)).trimmed()});
    }
  }
  editor.set_marks(Editor::Layer::faults, std::move(marks));
}

void mark_selected_organ(Editor& editor) {
  const Document& document = editor.buffer().document();
  const Plant& plant = *document.plant();
  std::vector<Editor::Mark> marks;
  if (const auto organ = document.selected_organ(); organ && !plant.sources.empty()) {
    const Origin& origin = plant.origins[plant.organs[*organ].origin];
    const TextShift shift = editor.buffer().shift_from(*plant.sources[0]);
    for (const Span span : {origin.made, origin.drawn}) {
      if (origin.file == 0 && !span.empty()) marks.push_back({editor.buffer().cursor_of(span, shift)});
    }
  }
  editor.set_marks(Editor::Layer::selected_organ, std::move(marks));
}

}  // namespace

void mark_faults(Editor& editor) {
  const auto underline = [&editor] { underline_faults(editor); };
  QObject::connect(&editor.buffer().document(), &Document::diagnostics_changed, &editor, underline);
  QObject::connect(&editor.buffer(), &TextBuffer::state_changed, &editor, underline);
}

void link_to_organs(Editor& editor) {
  Document& document = editor.buffer().document();
  QObject::connect(&document, &Document::selection_changed, &editor, [&editor] {
    mark_selected_organ(editor);
    const auto& marks = editor.marks(Editor::Layer::selected_organ);
    if (!marks.empty()) editor.reveal(marks.front().cursor);
  });
  QObject::connect(&document, &Document::grown_plant_changed, &editor, [&editor] { mark_selected_organ(editor); });

  // Organs are lit only while the user is in the text, so that the plant is otherwise seen in its own colours.
  const auto follow_cursor = [&editor, &document] {
    document.highlight_text_at(editor.buffer().offset_of(editor.textCursor().position()));
  };
  QObject::connect(&editor, &QPlainTextEdit::cursorPositionChanged, &editor, [&editor, follow_cursor] {
    if (editor.hasFocus() && !editor.buffer().is_rewriting()) follow_cursor();
  });
  QObject::connect(qApp, &QApplication::focusChanged, &editor, [&editor, &document](QWidget* from, QWidget* to) {
    if (from == &editor && to != nullptr) document.highlight_text_at(std::nullopt);
  });
  QObject::connect(&editor, &Editor::clicked, &editor, follow_cursor);
}

}  // namespace meristem::ui
