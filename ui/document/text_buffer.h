#pragma once

#include <QTextCursor>
#include <QTextDocument>
#include <QTimer>

#include "ui/document/document.h"

namespace meristem::ui {

/// The Document's text as Qt edits it, with its undo history. Each follows the other, byte for byte. Core counts
/// offsets in UTF-8 bytes and Qt counts positions in UTF-16 units, and this is where they are converted.
class TextBuffer : public QObject {
  Q_OBJECT

 public:
  /// Past these sizes Qt's editor is too slow, so only the text before is shown, and it cannot be edited.
  static constexpr std::size_t most_bytes = std::size_t{8} << 20U;
  static constexpr std::size_t longest_line = 20'000;

  TextBuffer(Document& document, QObject* parent);

  Document& document() { return document_; }
  QTextDocument& text() { return text_; }

  /// A long text is taken in a piece at a time.
  bool is_loading() const { return loader_.isActive(); }
  bool is_editable() const { return !is_loading() && obstacle_.isEmpty(); }
  /// Why the text cannot be edited here, or empty.
  const QString& obstacle() const { return obstacle_; }

  std::size_t offset_of(int position) const;
  /// Selects what stands now for a span of an earlier text. Null if that part is not shown.
  QTextCursor cursor_of(Span span, const TextShift& shift);
  TextShift shift_from(const Source& earlier) const { return {earlier, *document_.source()}; }

  /// Makes the changes of `edit` one undo step. `continues_drag` adds them to the step before instead.
  void rewrite(const std::function<void()>& edit, Document::Pace pace = Document::Pace::single,
               bool continues_drag = false);
  /// Where the user is in the text, and so where undoing a rewrite returns to.
  void set_place(const QTextCursor& place) { place_ = place; }
  /// True while the text is changing by other means than the keyboard: a drag, or loading.
  bool is_rewriting() const { return is_loading() || pace_ == Document::Pace::stream; }
  /// Rewrites only the part that differs, as one undo step.
  void replace_text(const QString& raw_text);

  static QString to_raw(std::string_view utf8);
  /// From QTextDocument's own form, in which U+2029 ends a line.
  static QString from_raw(QString raw_text);

 signals:
  /// Loading has started or ended.
  void state_changed();

 private:
  int position_of(std::size_t offset) const;
  void load();
  void load_a_piece();
  void follow_document();
  void tell_document(int position, int removed, int added);

  Document& document_;
  QTextDocument text_;
  QTextCursor place_{&text_};
  SourcePtr mirrored_;  ///< What text_ holds, or is being filled with.
  std::size_t loaded_bytes_ = 0, shown_bytes_ = 0;
  QString obstacle_;
  QTimer loader_;
  Document::Pace pace_ = Document::Pace::single;
  bool is_syncing_ = false;
};

}  // namespace meristem::ui
