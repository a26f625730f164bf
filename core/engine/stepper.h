#pragma once

#include <memory>

#include "core/engine/rewriter.h"

namespace meristem {

/// Takes a derivation from one step to the next, on all cores where the rules allow it. It keeps its working memory
/// between steps. Faults in the rules and a spent budget are thrown as Error.
class Stepper {
 public:
  Stepper(const Grammar& grammar, const Control& control);
  Stepper(const Stepper&) = delete;
  Stepper& operator=(const Stepper&) = delete;
  ~Stepper();

  /// The axiom of one plant of the stand.
  Snapshot first(bool traced, std::size_t plant = 0) const;
  /// Overwrites `next`, whose memory it reuses. The rules see the variables in `memory`. If `consumed` is set, it is
  /// the old word, whose memory is given back as the step goes. That word is lost, even after a fault.
  void step(const Snapshot& snapshot, const std::vector<double>& memory, const Asker& asker, Snapshot& next,
            Word* consumed = nullptr);
  /// Takes several steps towards `goal` at once, if the rules allow it and it pays; or else returns false. Each piece
  /// of the word goes through them all while it is in the processor's cache, and the words between are never built.
  bool leap(const Snapshot& snapshot, double goal, Snapshot& next);

 private:
  struct Piece;

  void make_room(const Word& word, double growth, Word& next) const;
  /// Takes each piece of `size` modules through so many `steps`.
  void rewrite_in_pieces(const Snapshot& snapshot, std::size_t size, std::size_t steps, Snapshot& next, Word* consumed);
  WordPlace end_of_piece(const Word& word, WordPlace begin, std::size_t size) const;

  const Grammar& grammar_;
  const Control& control_;
  Control piece_control_;
  Rewriter whole_;
  Neighbours neighbours_;
  std::optional<LetterTable> letters_;
  std::vector<std::unique_ptr<Piece>> pieces_;
  bool has_stumbled_ = false;  ///< In a leap.
  double growth_ = 2;          ///< Of the word in the last step: a guess for the next.
};

}  // namespace meristem
