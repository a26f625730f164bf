#pragma once

#include <string>
#include <vector>

#include "core/base/diagnostic.h"
#include "core/engine/grammar.h"
#include "core/language/common/scanner.h"

namespace meristem::cpfg {

/// A file after preprocessing, and the way back from each part of it to what the user wrote.
class Expansion {
 public:
  /// Appends text that stands at `from`: letter for letter if the lengths agree, or else as a macro's result.
  void append(std::string_view piece, Place from);

  const std::string& text() const { return text_; }
  Scanner scan(Span span) const { return {text_, span}; }
  Place place_of(Span span) const;
  Diagnostic diagnostic(Severity severity, Span span, std::string message, std::string hint = {}) const;

  std::vector<SourcePtr> sources;  ///< The file itself, and then those that it includes.

 private:
  struct Piece {
    std::uint32_t begin;
    Place from;
    bool literal;
  };
  Place place_of_byte(std::uint32_t offset) const;

  std::string text_;
  std::vector<Piece> pieces_;
};

}  // namespace meristem::cpfg
