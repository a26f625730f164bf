#pragma once

#include "core/import/sheet/text_sheet.h"

namespace meristem::sheet {

struct Pasted {
  std::optional<Fix::Edit> edit;
  std::size_t added = 0, changed = 0;  ///< Units.
  std::string remark;                  ///< What the user should know of how it was read; often empty.
};

/// Where cells without headings go.
struct PastePlace {
  std::span<const std::uint32_t> rows;  ///< From the first to be overwritten. Past them, units are added.
  Column column = Column::name;
  std::string unit = "mm";  ///< What the survey is read in.
};

/// Takes cells that were copied from a spreadsheet, or lines of a survey. Under headings, columns may come in any order
/// and name their unit, as in "Length (cm)"; a known name then changes its unit, and another adds one. Throws Error,
/// which names the row, unless all of it fits.
Pasted paste(const TextSheet& sheet, std::string_view text, const PastePlace& place);

/// Whether a text is rows of a spreadsheet that each hold a whole unit, rather than lines of a survey.
bool holds_units_in_cells(std::string_view text);

}  // namespace meristem::sheet
