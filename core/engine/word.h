#pragma once

#include <cstdint>

#include "core/base/big_vector.h"

namespace meristem {

/// A name with a number of parameters: `A`, `A(x)` and `A(x,y)` are three symbols. An index into Grammar::symbols.
using Symbol = std::uint16_t;

/// Where a module came from.
struct Lineage {
  std::uint32_t predecessor;  ///< Its place in the word of the step before.
  std::uint32_t rule;         ///< The last rule to write it; an index into Grammar::places.
  float birth;
};

/// A place in a word: a module, and the first of its slots.
struct WordPlace {
  std::size_t module = 0;
  std::size_t slot = 0;
};

/// A string of modules, as flat arrays.
struct Word {
  BigVector<Symbol> symbols;
  BigVector<double> values;    ///< SymbolInfo::slots for each module, one after the other.
  BigVector<Lineage> lineage;  ///< One for each module if the word is traced, or else none.
  BigVector<double> ages;      ///< One for each module of a timed word, or else none.

  std::size_t size() const { return symbols.size(); }
  /// It keeps its memory.
  void clear() {
    symbols.clear();
    values.clear();
    lineage.clear();
    ages.clear();
  }
  std::size_t bytes() const {
    return symbols.size() * sizeof(Symbol) + (values.size() + ages.size()) * sizeof(double) +
           lineage.size() * sizeof(Lineage);
  }
};

}  // namespace meristem
