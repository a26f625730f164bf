#include "ui/document/text_buffer.h"

#include <QScopedValueRollback>
#include <QTextBlock>

#include "core/base/text.h"
#include "ui/document/hanging_layout.h"
#include "ui/document/qt_text.h"

namespace meristem::ui {
namespace {

constexpr std::size_t piece_bytes = std::size_t{64} << 10U;
/// Qt ends lines with U+2029, so one that is part of the text needs a stand-in.
constexpr QChar paragraph_stand_in(0xFDEF);

/// How much of a text can be shown, and why it cannot be edited, if so.
std::pair<std::size_t, QString> showable_part(const Source& source) {
  const auto whole_characters = [&](std::size_t size) {
    while (size > 0 && continues_character(source.text()[size])) --size;
    return size;
  };
  for (int number = 1; number <= source.line_count(); ++number) {
    const Span line = source.span_of(source.line(number));
    if (line.end - line.begin > TextBuffer::longest_line) {
      return {whole_characters(line.begin + 1000),
              QObject::tr("Line %1 is past the editor's limit of %2 bytes a line, so the text is cut short there")
                  .arg(number)
                  .arg(to_qt(with_thousands(TextBuffer::longest_line)))};
    }
    if (line.end > TextBuffer::most_bytes) {
      return {source.text().find('\n', TextBuffer::most_bytes / 16),
              QObject::tr("This file is past the editor's limit of %1 MB, so only its beginning is shown")
                  .arg(TextBuffer::most_bytes >> 20U)};
    }
  }
  for (const char* reserved : {"\uFDD0", "\uFDD1", "\uFDEF"}) {
    if (const std::size_t at = source.text().find(reserved); at != std::string::npos) {
      return {at, QObject::tr("This file holds a character that is not text, so it is cut short there")};
    }
  }
  return {source.text().size(), {}};
}

}  // namespace

TextBuffer::TextBuffer(Document& document, QObject* parent)
    : QObject(parent), document_(document), mirrored_(document.source()) {
  text_.setDocumentLayout(new HangingLayout(&text_));
  connect(&loader_, &QTimer::timeout, this, &TextBuffer::load_a_piece);
  connect(&document, &Document::opened, this, &TextBuffer::load);
  connect(&document, &Document::source_changed, this, &TextBuffer::follow_document);
  connect(&text_, &QTextDocument::contentsChange, this, &TextBuffer::tell_document);
}

QString TextBuffer::to_raw(std::string_view utf8) {
  // The blank keeps Qt from dropping a byte-order mark at the start.
  QString raw = to_qt(" " + std::string(utf8)).remove(0, 1);
  return raw.replace(QChar::ParagraphSeparator, paragraph_stand_in).replace('\n', QChar::ParagraphSeparator);
}

QString TextBuffer::from_raw(QString raw_text) {
  return raw_text.replace(QChar::ParagraphSeparator, '\n').replace(paragraph_stand_in, QChar::ParagraphSeparator);
}

void TextBuffer::load() {
  mirrored_ = document_.source();
  std::tie(shown_bytes_, obstacle_) = showable_part(*mirrored_);
  if (!obstacle_.isEmpty()) obstacle_ += tr(" and cannot be edited. The plant is read from the whole file.");
  if (document_.is_open() && document_.format()->read_binary != nullptr)
    obstacle_ =
        tr("This file is not text, so it cannot be edited or saved here. To change the plant, export it as a table.");
  loaded_bytes_ = 0;
  loader_.start();
  {
    const QScopedValueRollback syncing(is_syncing_, true);
    text_.setUndoRedoEnabled(false);
    // Qt sets its list of cursors aside while it clears. A listener that dropped a cursor then would leave it dangling.
    const QSignalBlocker unheard(text_);
    text_.clear();
  }
  load_a_piece();
  if (is_loading()) emit state_changed();
}

void TextBuffer::load_a_piece() {
  const std::string_view whole = std::string_view(mirrored_->text()).substr(0, shown_bytes_);
  const std::size_t end = std::min(whole.find('\n', loaded_bytes_ + piece_bytes), whole.size());
  {
    const QScopedValueRollback syncing(is_syncing_, true);
    QTextCursor cursor(&text_);
    cursor.movePosition(QTextCursor::End);
    cursor.insertText(to_raw(whole.substr(loaded_bytes_, end - loaded_bytes_)));
  }
  loaded_bytes_ = end;
  if (end < whole.size()) return;
  loader_.stop();
  text_.setUndoRedoEnabled(true);
  emit state_changed();
}

void TextBuffer::follow_document() {
  const SourcePtr source = document_.source();
  if (is_syncing_ || source->text() == mirrored_->text()) {
    mirrored_ = source;
  } else if (is_editable() && source->text().size() < 8 * piece_bytes && showable_part(*source).second.isEmpty()) {
    mirrored_ = source;
    loaded_bytes_ = source->text().size();
    const QScopedValueRollback syncing(is_syncing_, true);
    replace_text(to_raw(source->text()));
  } else {
    load();
  }
}

// Only the lines that were touched are converted, so that a keystroke in a large survey stays cheap.
void TextBuffer::tell_document(int position, int /*removed*/, int added) {
  if (is_syncing_ || !is_editable()) return;
  const QScopedValueRollback syncing(is_syncing_, true);
  const QTextBlock first = text_.findBlock(position);
  const QTextBlock last = text_.findBlock(std::min(position + added, text_.characterCount() - 1));
  QTextCursor touched(first);
  touched.setPosition(last.position() + last.length() - 1, QTextCursor::KeepAnchor);
  const std::string lines = from_raw(touched.selectedText()).toStdString();

  const int lines_after = text_.blockCount() - 1 - last.blockNumber();
  const std::string& old = mirrored_->text();
  const std::size_t begin = mirrored_->span_of(mirrored_->line(first.blockNumber() + 1)).begin;
  const std::size_t end = mirrored_->span_of(mirrored_->line(mirrored_->line_count() - lines_after)).end;
  std::string now;
  now.reserve(old.size() + lines.size());
  now.append(old, 0, begin).append(lines).append(old, end);
  loaded_bytes_ = now.size();
  document_.set_text(std::move(now), pace_);
}

void TextBuffer::rewrite(const std::function<void()>& edit, Document::Pace pace, bool continues_drag) {
  if (!is_editable()) return;
  const QScopedValueRollback paced(pace_, pace);
  QTextCursor step = place_;
  continues_drag ? step.joinPreviousEditBlock() : step.beginEditBlock();
  edit();
  step.endEditBlock();
}

void TextBuffer::replace_text(const QString& raw_text) {
  const QString old = text_.toRawText();
  qsizetype head = std::mismatch(old.begin(), old.end(), raw_text.begin(), raw_text.end()).first - old.begin();
  if (head > 0 && old[head - 1].isHighSurrogate()) --head;
  qsizetype tail =
      std::mismatch(old.rbegin(), old.rend() - head, raw_text.rbegin(), raw_text.rend() - head).first - old.rbegin();
  if (tail > 0 && old[old.size() - tail].isLowSurrogate()) --tail;
  rewrite([&] {
    QTextCursor cursor(&text_);
    cursor.setPosition(static_cast<int>(head));
    cursor.setPosition(static_cast<int>(old.size() - tail), QTextCursor::KeepAnchor);
    cursor.insertText(raw_text.sliced(head, raw_text.size() - head - tail));
  });
}

std::size_t TextBuffer::offset_of(int position) const {
  const QTextBlock block = text_.findBlock(position);
  if (!block.isValid() || block.blockNumber() >= mirrored_->line_count()) return loaded_bytes_;
  const Span line = mirrored_->span_of(mirrored_->line(block.blockNumber() + 1));
  return std::min<std::size_t>(line.end, line.begin + block.text().left(position - block.position()).toUtf8().size());
}

int TextBuffer::position_of(std::size_t offset) const {
  const int number = mirrored_->position(offset).line;
  const std::string_view line = mirrored_->line(number);
  const qsizetype column = to_raw(line.substr(0, offset - mirrored_->span_of(line).begin)).size();
  return std::min(text_.findBlockByNumber(number - 1).position() + static_cast<int>(column),
                  text_.characterCount() - 1);
}

QTextCursor TextBuffer::cursor_of(Span span, const TextShift& shift) {
  span = shift(span);
  if (span.begin > loaded_bytes_) return {};
  QTextCursor cursor(&text_);
  cursor.setPosition(position_of(span.begin));
  cursor.setPosition(position_of(std::min<std::size_t>(span.end, loaded_bytes_)), QTextCursor::KeepAnchor);
  return cursor;
}

}  // namespace meristem::ui
