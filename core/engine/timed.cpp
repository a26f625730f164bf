#include "core/engine/timed.h"

#include <memory>

#include "core/engine/ageing.h"
#include "core/engine/in_order.h"
#include "core/engine/word_joiner.h"

namespace meristem {
namespace {

/// A snapshot without modules, for a later time.
Snapshot emptied(const Snapshot& snapshot, double duration) {
  return {.time = snapshot.time + duration,
          .traced = snapshot.traced,
          .memory = snapshot.memory,
          .fired_last = std::vector<std::size_t>(snapshot.fired_so_far.size()),
          .fired_so_far = snapshot.fired_so_far};
}

void pile_up(const Grammar& grammar, const Snapshot& snapshot, double duration, Ageing& ageing) {
  const Word& word = snapshot.word;
  const double* slots = word.values.data() + word.values.size();
  for (std::size_t i = word.size(); i-- > 0;) {
    slots -= grammar.layouts[word.symbols[i]].slots;
    ageing.add({.age = word.ages[i],
                .left = duration,
                .least_left = duration,
                .lineage = snapshot.traced ? word.lineage[i] : Lineage{},
                .symbol = word.symbols[i]},
               slots);
  }
}

/// Where a few modules of the pile develop.
struct AgeingDesk {
  AgeingDesk(const Grammar& grammar, const Snapshot& next, const Control& control)
      : grown(emptied(next, 0)), ageing(grammar, grown, control) {
    grown.fired_so_far = grown.fired_last;
  }

  Snapshot grown;
  Ageing ageing;
  WordPlace destination;
};

/// Finishes the work of `whole` on all cores. Modules develop independently, so the word is the same.
void finish_in_pieces(const Grammar& grammar, Ageing& whole, Snapshot& next, const Control& control) {
  constexpr std::size_t enough_modules = 4096;
  constexpr std::size_t in_a_piece = 16;
  for (int round = 0; round < 64 && whole.pile().modules.size() < enough_modules && whole.branch_out();) ++round;

  // A runaway must not take the whole budget's memory on each core.
  Control modest = control;
  modest.max_modules = std::min<std::size_t>(control.max_modules, 2'000'000);
  std::vector<std::unique_ptr<AgeingDesk>> desks(desk_count());
  for (auto& desk : desks) desk = std::make_unique<AgeingDesk>(grammar, next, modest);
  const Ageing::Pile& pile = whole.pile();
  std::size_t waiting = pile.modules.size();
  std::size_t work = whole.work();
  WordJoiner joiner(next.word);

  const auto take = [&](std::size_t desk) {
    const std::size_t end = std::exchange(waiting, waiting - std::min(waiting, in_a_piece));
    for (std::size_t i = waiting; i < end; ++i)
      desks[desk]->ageing.add(pile.modules[i], pile.slots.data() + pile.modules[i].slot);
    return end > 0;
  };
  const auto place = [&](std::size_t desk) {
    desks[desk]->destination = joiner.place(desks[desk]->grown.word);
    whole.check_budget(work += desks[desk]->ageing.work(), joiner.end());
  };
  const auto copy = [&](std::size_t desk) {
    joiner.copy(desks[desk]->grown.word, desks[desk]->destination);
    desks[desk]->grown.word.clear();
    desks[desk]->ageing.forget_work();
  };
  work_in_order(
      desks.size(), take, [&](std::size_t desk) { desks[desk]->ageing.run(); }, place, copy);
  for (const auto& desk : desks) {
    for (std::size_t rule = 0; rule < next.fired_last.size(); ++rule) {
      next.fired_last[rule] += desk->grown.fired_last[rule];
      next.fired_so_far[rule] += desk->grown.fired_so_far[rule];
    }
  }
}

/// Nothing if it met a fault while it was `in_pieces`.
std::optional<Snapshot> aged(const Grammar& grammar, const Snapshot& snapshot, double duration, const Control& control,
                             bool in_pieces) {
  constexpr std::size_t worth_threads = 16'384;
  Snapshot next = emptied(snapshot, duration);
  Ageing ageing(grammar, next, control);
  pile_up(grammar, snapshot, duration, ageing);
  in_pieces ? ageing.run(worth_threads) : ageing.run();
  try {
    if (!ageing.pile().modules.empty()) finish_in_pieces(grammar, ageing, next, control);
  } catch (const Error&) {
    return std::nullopt;
  }
  return next;
}

}  // namespace

Snapshot advance(const Grammar& grammar, const Snapshot& snapshot, double duration, const Control& control) {
  // A cut reaches past its piece. And only one thread, from left to right, can tell which fault is the first.
  std::optional<Snapshot> next = aged(grammar, snapshot, duration, control, !grammar.has_cut);
  if (!next) next = aged(grammar, snapshot, duration, control, false);
  return std::move(next).value();
}

}  // namespace meristem
