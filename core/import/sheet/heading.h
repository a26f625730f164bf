#pragma once

#include "core/import/sheet/sheet.h"

namespace meristem::sheet {

/// What the heading of a pasted column says of its cells.
struct Heading {
  std::optional<Column> column;  ///< None if it is not known, so that its cells become remarks.
  std::string_view letter;       ///< Of the field that a bare number means, if not the column's usual one.
  std::string unit;              ///< Of length, if it names one.
  std::string title;
};

Heading read_heading(std::string_view title);

}  // namespace meristem::sheet
