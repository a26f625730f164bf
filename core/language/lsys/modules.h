#pragma once

#include "core/language/lsys/draft.h"

/// Reads modules. All of these throw SyntaxFault.
namespace meristem::lsys {

/// The longest built-in or declared name, or else one character.
std::string_view read_module_name(const Draft& draft, Scanner& in);

/// A module on the left side of a rule.
struct FormalModule {
  Symbol symbol;
  std::vector<Span> parameters;
  Span span;
  Span lifetime;  ///< The formula of a timed module, not yet read.
};

FormalModule read_formal_module(Draft& draft, Scanner& in);

/// Reads modules up to a colon or the end. Every module gets an age.
Successor read_word(Draft& draft, Scanner& in);

/// The offset of the `)` that closes the list at the scanner, and whether the list has a comma of its own.
std::pair<std::size_t, bool> measure_list(Scanner& in);

}  // namespace meristem::lsys
