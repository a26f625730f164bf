#include "ui/document/survey_edits.h"

#include "core/base/text.h"
#include "ui/document/qt_text.h"

namespace meristem::ui {

bool is_survey(const Document& document) {
  constexpr std::string_view ids[] = {"dtd", "mtg", "ecophys", "cylinders", "treeqsm", "rsml", "opf"};
  return document.is_open() && std::ranges::count(ids, document.format()->id) > 0;
}

bool is_branch_survey(const Document& document) { return document.is_open() && document.format()->id == "dtd"; }

std::string unit_in_force(const Document& document, const sheet::Sheet& sheet) {
  const auto option = document.reader_options().find("unit");
  return is_branch_survey(document) && option != document.reader_options().end() ? option->second : sheet.unit();
}

void apply_edit(TextBuffer& buffer, const Fix::Edit& edit) {
  const Source& source = *buffer.document().source();
  if (!buffer.is_editable())
    throw Error({}, buffer.is_loading() ? "the text is still being loaded" : "this text cannot be edited here");
  const Source added({}, edit.text);
  bool fits = source.text().size() + edit.text.size() <= TextBuffer::most_bytes + source.at(edit.span).size();
  for (int line = 1; fits && line <= added.line_count(); ++line)
    fits = added.line(line).size() <= TextBuffer::longest_line;
  if (!fits) throw Error({}, "that is more text than the editor can hold");
  QTextCursor place = buffer.cursor_of(edit.span, buffer.shift_from(source));
  // Undoing returns to where the outermost block began.
  place.beginEditBlock();
  buffer.rewrite([&] { place.insertText(TextBuffer::to_raw(edit.text)); });
  place.endEditBlock();
}

QString paste_cells(TextBuffer& buffer, const sheet::TextSheet& sheet, QString cells, sheet::PastePlace place) {
  place.unit = unit_in_force(buffer.document(), sheet);
  cells.replace("\r\n", "\n").replace('\r', '\n').remove(QChar());
  const sheet::Pasted pasted = sheet::paste(sheet, cells.toStdString(), place);
  if (!pasted.edit) return QObject::tr("Pasting changed nothing.");
  apply_edit(buffer, *pasted.edit);
  const auto units = [](std::size_t count) {
    return count == 1 ? QObject::tr("1 unit") : QObject::tr("%1 units").arg(to_qt(with_thousands(count)));
  };
  QStringList said;
  if (pasted.added > 0) said << QObject::tr("Added %1.").arg(units(pasted.added));
  if (pasted.changed > 0) said << QObject::tr("Pasted over %1.").arg(units(pasted.changed));
  said << as_sentence(pasted.remark);
  return said.join(' ').trimmed();
}

}  // namespace meristem::ui
