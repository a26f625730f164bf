#pragma once

#include <shared_mutex>

#include "core/engine/word.h"

namespace meristem {

/// Builds a word from pieces that take their places in order, and are then copied there from any thread.
class WordJoiner {
 public:
  /// The pieces go after what `whole` holds.
  explicit WordJoiner(Word& whole) : whole_(whole) {}

  WordPlace end() const { return {whole_.size(), whole_.values.size()}; }
  /// Makes room for the next piece, and returns where it starts.
  WordPlace place(const Word& piece);
  void copy(const Word& piece, WordPlace destination);

 private:
  Word& whole_;
  std::shared_mutex moving_;  ///< Held alone while the word outgrows its room.
};

}  // namespace meristem
