#pragma once

#include "core/import/dtd/lines.h"
#include "core/import/sheet/sheet.h"

namespace meristem::sheet {

/// The lines of a .dtd text as they were written, faulty ones included.
class TextSheet : public Sheet {
 public:
  explicit TextSheet(SourcePtr source, const Control& control = {});

  /// Reads only the lines that differ from those of an earlier state of the text.
  TextSheet(SourcePtr source, const TextSheet& earlier, const Control& control = {});

  std::size_t size() const override { return lines_.size(); }
  Row row(std::size_t index) const override;
  std::string unit() const override;

  const SourcePtr& source() const { return source_; }
  /// From the unit's name to its last field.
  Span line(std::size_t index) const { return lines_[index]; }
  dtd::LineParts parts(std::size_t index) const;
  /// The row whose line holds that byte of the text.
  std::optional<std::size_t> row_at(std::size_t offset) const;
  /// The inside of each comment that states the unit.
  const std::vector<Span>& unit_comments() const { return unit_comments_; }

 private:
  /// Reads on from the start of a unit or of the text, up to the first unit for whose offset `is_known` holds.
  void scan(std::size_t from, const std::function<bool(std::size_t)>& is_known, const Control& control);

  SourcePtr source_;
  std::vector<Span> lines_, unit_comments_;
};

/// Where a field shows. A word that is no field is among the others.
Column column_of(std::optional<dtd::Field> field);

/// The field that a bare number means in a column from length to leaves.
dtd::Field usual_field(Column column);

}  // namespace meristem::sheet
