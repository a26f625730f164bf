#pragma once

#include <string>
#include <vector>

#include "core/base/diagnostic.h"

namespace meristem::lsys {

/// A file's text with comments blanked and typeset signs replaced by typed ones. Every byte keeps its offset.
std::string plain_text(const Source& source, Diagnostics& diagnostics);

/// A line, with the lines that continue it.
struct Statement {
  Span span;
  Span arrow;  ///< Its first arrow; empty if it has none.
};

std::vector<Statement> split_statements(std::string_view text);

}  // namespace meristem::lsys
