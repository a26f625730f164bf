#pragma once

#include "core/base/diagnostic.h"
#include "core/plant/plant.h"

namespace meristem {

/// Throws Error at `span` if a plant of `organs` would be past the limit.
void check_organ_count(double organs, const Source& source, Span span);

/// Sets one row of a column that is filled as a file is read. Rows that were skipped have no value.
void set_cell(Attribute& column, std::size_t row, double value);
void set_cell(Label& column, std::size_t row, std::string value);

/// Drops the attributes and labels that no organ has, and makes the others as long as the table of organs.
void complete_columns(Plant& plant);

/// Reports something about the text that made an organ.
void report_organ(Diagnostics& diagnostics, Severity severity, const Plant& plant, std::size_t row, std::string message,
                  std::string hint = {});

}  // namespace meristem
