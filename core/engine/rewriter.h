#pragma once

#include <span>

#include "core/engine/expander.h"
#include "core/engine/letter_table.h"
#include "core/engine/system_stack.h"

namespace meristem {

/// The place after a cut and all that it removes.
WordPlace after_cut(const Grammar& grammar, const Word& word, WordPlace cut);

/// Rewrites stretches of a word, one after the other. Each thread has its own.
class Rewriter {
 public:
  Rewriter(const Grammar& grammar, const Control& control);
  Rewriter(const Rewriter&) = delete;
  Rewriter& operator=(const Rewriter&) = delete;

  /// Prepares to rewrite `snapshot`, with the variables in `memory`.
  void start(const Snapshot& snapshot, const std::vector<double>& memory, const Neighbours* neighbours,
             const Asker& asker);
  /// Replaces the content of `out` by the successors of the modules from `begin` up to `end`.
  void rewrite(WordPlace begin, std::size_t end, Word& out);
  /// The same for as many steps as `sizes` has places, which receive the number of modules after each. The grammar is
  /// context-free, and the word not traced.
  void leap(WordPlace begin, std::size_t end, Word& out, std::span<std::size_t> sizes);
  /// Adds what this rewriter counted and noticed to `next`.
  void report(Snapshot& next);

  /// If set, it does the work for words that are not traced.
  const LetterTable* letters = nullptr;

  Matcher& matcher() { return matcher_; }

 private:
  template <bool traced, typename Stored>
  void rewrite_modules(WordPlace begin, std::size_t end);
  /// A leap in which each module goes through all the steps before the next one starts. See rewriter_leap.cpp.
  template <typename Stored>
  void descend(WordPlace begin, std::size_t end, std::span<std::size_t> sizes);
  /// Handles a module that the quick path does not, and returns the place after it. `rule` is its growth rule, if any.
  WordPlace rewrite_slowly(WordPlace at, const Rule* rule);
  void copy_module(Symbol symbol, const double* slots, const Lineage& lineage);
  void start_writing(Word& out);
  /// Makes sure that the longest successor fits.
  void make_room();
  void finish_writing();

  const Grammar& grammar_;
  const Control& control_;
  Matcher matcher_;
  Expander expander_;
  SystemStack systems_;
  const Snapshot* snapshot_ = nullptr;
  std::vector<std::size_t> firings_;

  const Word* in_ = nullptr;
  double time_ = 0;                ///< Of `in_`.
  Word between_;                   ///< Two steps of a leap.
  std::vector<double> descended_;  ///< For each step of a descent, the slots of the successor that is developing.
  Word* out_ = nullptr;
  WordPlace written_;
  WordPlace room_;  ///< While `written_` is below this, one more successor fits.
};

}  // namespace meristem
