#pragma once

#include <optional>

#include "core/engine/grammar.h"
#include "core/engine/word.h"

namespace meristem {

/// The rules of a classical L-system, without parameters or chance, as one table: by letter, and by the kinds of its
/// neighbours (see RuleSet::shortcuts). Rewriting is then a lookup and a copy. It makes no decision that the processor
/// could guess wrongly, and so is several times quicker.
class LetterTable {
 public:
  /// Nothing if the grammar needs more than that.
  static std::optional<LetterTable> of(const Grammar& grammar);

  /// Finds the neighbours in a word. It must come before rewrite(), unless the rules have no contexts.
  void look_around(const Word& word);
  /// Replaces the content of `out` by the successors of the letters from `begin` up to `end`. From any thread.
  void rewrite(const Word& word, std::size_t begin, std::size_t end, Word& out) const;

 private:
  struct Row {
    decltype(Successor::head) letters;
    std::size_t length;
  };

  explicit LetterTable(const Grammar& grammar) : grammar_(&grammar) {}
  template <bool leftwards>
  void find_kinds(const Word& word, BigVector<std::uint8_t>& kinds) const;

  const Grammar* grammar_;
  std::vector<Row> rows_;
  BigVector<std::uint8_t> left_, right_;  ///< What each letter's neighbours add to the number of its row.
};

}  // namespace meristem
