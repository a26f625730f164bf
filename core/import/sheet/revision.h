#pragma once

#include <map>

#include "core/import/sheet/text_sheet.h"

namespace meristem::sheet {

/// New texts for some cells of a row.
using Entries = std::map<Column, std::string>;

/// Gathers changes to the cells of a survey, and gives the one edit of its text that makes them all. Fields that do not
/// change, comments and blanks stay as they were. An entry that does not fit its column throws Error.
class Revision {
 public:
  explicit Revision(const TextSheet& sheet) : sheet_(sheet), source_(*sheet.source()) {}

  /// Each row may be changed or removed once.
  void change(std::size_t row, const Entries& entries);
  void remove(std::size_t row);
  /// At the end of the text. It needs a name.
  void add(const Entries& entries, std::string_view remark = {});
  void add_text(std::string_view lines) { added_ += lines; }
  /// The numbers stay, and are read in that unit.
  void set_unit(std::string_view unit);

  /// Nothing if the text stays the same.
  std::optional<Fix::Edit> edit() const;

 private:
  void change_fields(const dtd::LineParts& line, Column column, const std::string& words);
  void erase(Span span);

  const TextSheet& sheet_;
  const Source& source_;
  std::vector<Fix::Edit> edits_;
  std::string added_;
};

}  // namespace meristem::sheet
