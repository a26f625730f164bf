#include "core/engine/stepper.h"

#include "core/base/limits.h"
#include "core/base/pages.h"
#include "core/engine/in_order.h"
#include "core/engine/word_joiner.h"
#include "core/engine/word_walk.h"

namespace meristem {
namespace {

constexpr std::size_t smallest_piece = 4096;
constexpr std::size_t largest_piece = 8192;

/// Empties a column, and leaves it room for `size` elements. Room that is never written costs no memory.
template <typename T>
void prepare(BigVector<T>& column, double size) {
  column.clear();
  const auto wanted = static_cast<std::size_t>(size);
  if (column.capacity() >= wanted) return;
  column = {};
  column.shrink_to_fit();
  column.reserve(wanted + wanted / 2);
}

template <typename T>
void release(BigVector<T>& column, std::size_t from, std::size_t to) {
  release_pages(column.data(), from * sizeof(T), to * sizeof(T));
}

}  // namespace

/// A stretch of the old word, and its successors until they have their place in the new one.
struct Stepper::Piece {
  Piece(const Grammar& grammar, const Control& control) : rewriter(grammar, control) {}

  Rewriter rewriter;
  WordPlace begin, end, destination;
  Word result;
  std::vector<std::size_t> sizes;  ///< After each step.
};

Stepper::Stepper(const Grammar& grammar, const Control& control)
    : grammar_(grammar),
      control_(control),
      piece_control_(control),
      whole_(grammar, control),
      letters_(LetterTable::of(grammar)) {
  whole_.letters = letters_ ? &*letters_ : nullptr;
}

Stepper::~Stepper() = default;

Snapshot Stepper::first(bool traced, std::size_t plant) const {
  Matcher matcher(grammar_, grammar_.program.memory, control_);
  matcher.use_key(grammar_.seed_of(plant), 0);
  matcher.machine.memory[registers::plant] = static_cast<double>(plant + 1);
  for (const Assignment& variable : grammar_.variables) {
    const double value = matcher.machine.memory[variable.target] = matcher.machine.evaluate(variable.value);
    if (!std::isfinite(value)) throw Error(grammar_.not_finite(Severity::error, variable, 0));
  }
  matcher.machine.run(grammar_.systems[0].start);
  const Successor& axiom = grammar_.axiom.successor;
  if (axiom.symbols.size() > control_.max_modules) throw over_budget(grammar_, matcher, control_);
  Snapshot snapshot{.traced = traced};
  snapshot.word.symbols.assign(axiom.symbols.begin(), axiom.symbols.end());
  snapshot.word.values.resize(axiom.values.size());
  matcher.produce(grammar_.axiom, snapshot.word.values.data());
  for (const Operand& age : axiom.ages) {
    snapshot.word.ages.push_back(matcher.machine.value(age));
    if (!std::isfinite(snapshot.word.ages.back())) matcher.fail_not_finite(grammar_.axiom, "an age");
  }
  if (traced) {
    snapshot.word.lineage.assign(axiom.symbols.size(), Lineage{0, 0, 0});
    snapshot.fired_last = snapshot.fired_so_far = std::vector<std::size_t>(grammar_.places.size());
  }
  snapshot.memory = std::move(matcher.machine.memory);
  snapshot.noticed = std::move(matcher.machine.noticed);
  return snapshot;
}

void Stepper::step(const Snapshot& snapshot, const std::vector<double>& memory, const Asker& asker, Snapshot& next,
                   Word* consumed) {
  const System& system = grammar_.systems[0];
  const Word& word = snapshot.word;
  next.time = snapshot.time + 1;
  next.traced = snapshot.traced;
  next.noticed = snapshot.noticed;
  next.fired_last.assign(snapshot.fired_last.size(), 0);
  const bool has_contexts = system.growth.has_contexts || system.decomposition.has_contexts;
  if (letters_ && !snapshot.traced) {
    letters_->look_around(word);
  } else if (has_contexts) {
    neighbours_.build(grammar_, system, word);
  }

  make_room(word, growth_, next.word);

  whole_.start(snapshot, memory, &neighbours_, asker);
  Machine& machine = whole_.matcher().machine;
  const auto run = [&](Code statements, std::uint64_t salt) {
    machine.random = Random(child_key(child_key(grammar_.seed, salt), static_cast<std::uint64_t>(next.time)));
    machine.run(statements);
  };
  machine.memory[registers::step] = next.time;
  run(system.start_each, 1);
  if (grammar_.sequential || word.size() < 2 * smallest_piece) {
    whole_.rewrite({}, word.size(), next.word);
  } else {
    const std::size_t size = std::clamp(word.size() / 8, smallest_piece, largest_piece);
    rewrite_in_pieces(snapshot, size, 1, next, has_contexts && !letters_ ? nullptr : consumed);
  }
  run(system.end_each, 2);
  if (next.time == grammar_.end) run(system.end, 3);
  whole_.report(next);
  next.memory = machine.memory;

  next.fired_so_far = snapshot.fired_so_far;
  for (std::size_t i = 0; i < next.fired_last.size(); ++i) next.fired_so_far[i] += next.fired_last[i];
  growth_ = static_cast<double>(next.word.size() + 1) / static_cast<double>(word.size() + 1);
}

void Stepper::make_room(const Word& word, double growth, Word& next) const {
  const auto expected = [&](std::size_t size) {
    return std::min(static_cast<double>(size) * growth, static_cast<double>(control_.max_modules));
  };
  prepare(next.symbols, expected(word.size()));
  prepare(next.values, expected(word.values.size()));
  prepare(next.lineage, expected(word.lineage.size()));
}

bool Stepper::leap(const Snapshot& snapshot, double goal, Snapshot& next) {
  constexpr double most_steps = 64;
  constexpr double most_growth = 600;
  const double steps = std::min({goal - snapshot.time, limits::steps - snapshot.time, most_steps});
  const double growth = std::pow(std::max(growth_, 1.0), steps);
  const auto modules = static_cast<double>(snapshot.word.size());
  if (!grammar_.is_context_free || snapshot.traced || has_stumbled_ || steps < 2 || growth > most_growth ||
      modules < 512 || modules * growth * steps < 16 * smallest_piece) {
    return false;
  }
  next = {.time = snapshot.time + steps,
          .word = std::move(next.word),
          .memory = snapshot.memory,
          .noticed = snapshot.noticed};
  next.memory[registers::step] = next.time;
  make_room(snapshot.word, growth, next.word);
  whole_.start(snapshot, snapshot.memory, nullptr, {});
  const auto size = static_cast<std::size_t>(std::min(modules / 16, 2 * largest_piece / growth));
  try {
    rewrite_in_pieces(snapshot, size, static_cast<std::size_t>(steps), next, nullptr);
  } catch (const Error&) {
    has_stumbled_ = true;  // Single steps find the first fault, and the last good word.
    return false;
  }
  growth_ = std::pow(static_cast<double>(next.word.size() + 1) / (modules + 1), 1 / steps);
  return true;
}

WordPlace Stepper::end_of_piece(const Word& word, WordPlace begin, std::size_t size) const {
  const std::size_t end = std::min(word.size(), begin.module + size);
  if (!grammar_.has_cut) return {end, begin.slot + count_slots(grammar_, word, begin.module, end)};
  WordPlace at = begin;
  while (at.module < end) {
    const SymbolLayout layout = grammar_.layouts[word.symbols[at.module]];
    at = layout.part == Part::cut ? after_cut(grammar_, word, at) : WordPlace{at.module + 1, at.slot + layout.slots};
  }
  return at;
}

void Stepper::rewrite_in_pieces(const Snapshot& snapshot, std::size_t size, std::size_t steps, Snapshot& next,
                                Word* consumed) {
  // A piece that outgrows all expectation must not take the whole budget's memory, beside others that do the same.
  piece_control_.max_modules = steps == 1 ? control_.max_modules : std::min(control_.max_modules, 128 * largest_piece);
  while (pieces_.size() < desk_count()) pieces_.push_back(std::make_unique<Piece>(grammar_, piece_control_));
  for (const auto& piece : pieces_) {
    piece->rewriter.start(snapshot, whole_.matcher().machine.memory, &neighbours_, whole_.matcher().machine.asker);
    piece->rewriter.letters = whole_.letters;
    piece->sizes.resize(steps);
  }
  WordJoiner joiner(next.word);
  WordPlace taken;
  std::vector<std::size_t> sizes(steps);

  const auto take = [&](std::size_t desk) {
    pieces_[desk]->begin = taken;
    pieces_[desk]->end = taken = end_of_piece(snapshot.word, taken, size);
    return pieces_[desk]->begin.module < snapshot.word.size();
  };
  const auto rewrite = [&](std::size_t desk) {
    Piece& piece = *pieces_[desk];
    piece.rewriter.leap(piece.begin, piece.end.module, piece.result, piece.sizes);
  };
  const auto place = [&](std::size_t desk) {
    Piece& piece = *pieces_[desk];
    if (consumed != nullptr) {
      release(consumed->symbols, piece.begin.module, piece.end.module);
      release(consumed->values, piece.begin.slot, piece.end.slot);
    }
    for (std::size_t step = 0; step < steps; ++step) sizes[step] += piece.sizes[step];
    if (std::ranges::max(sizes) > control_.max_modules ||
        joiner.end().slot + piece.result.values.size() > std::max(control_.max_modules, limits::modules)) {
      throw over_budget(grammar_, whole_.matcher(), control_);
    }
    piece.destination = joiner.place(piece.result);
  };
  const auto copy = [&](std::size_t desk) { joiner.copy(pieces_[desk]->result, pieces_[desk]->destination); };
  work_in_order(pieces_.size(), take, rewrite, place, copy);
  for (const auto& piece : pieces_) piece->rewriter.report(next);
}

}  // namespace meristem
