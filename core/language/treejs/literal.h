#pragma once

#include <string>
#include <vector>

#include "core/base/source.h"

namespace meristem::treejs {

/// A value of JSON, or of a JavaScript literal.
struct Literal {
  enum class Kind : std::uint8_t { nothing, number, text, list, object };

  Kind kind = Kind::nothing;
  Span span;
  std::string key;  ///< If it is a member of an object.
  Span key_span;
  double number = 0;
  std::string text;
  std::vector<Literal> items;

  /// The last member with that key, or null.
  const Literal* find(std::string_view name) const;
};

/// Reads the first object in a file, which may have bare keys, single quotes, comments, and stray or missing commas.
/// Nothing in it is run. Throws SyntaxFault.
Literal read_literal(const Source& source);

}  // namespace meristem::treejs
