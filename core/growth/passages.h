#pragma once

#include <span>

#include "core/engine/in_order.h"
#include "core/engine/word_walk.h"
#include "core/growth/compiled_rules.h"
#include "core/turtle/turtle.h"

/// Draws one large plant on all cores. Its commands are divided into passages. A scout hurries through them, past every
/// side branch, to find where each begins; turtles of their own then draw them. The plant is the one that a single
/// turtle would draw.
namespace meristem {

/// A stretch of a word or of a list of commands. All but the first begin with a bracket.
struct Passage {
  Stretch whole;
  std::size_t closes = 0;    ///< Of the branches that are open before it.
  std::vector<Stretch> way;  ///< What then leads to its end, without the branches on the way.
};

inline constexpr std::size_t passage_length = 4096;
inline constexpr std::size_t fewest_passages = 4;

/// The passages between `starts`, of which the last is the end of all. `layouts(i)` gives a SymbolLayout.
template <typename LayoutAt>
std::vector<Passage> passages_between(std::span<const std::size_t> starts, LayoutAt layouts) {
  static constexpr std::size_t nesting[] = {0, ~std::size_t{0}, 1, 0, 0, 0};  // For each Part, going backwards.
  std::vector<Passage> passages(starts.size() - 1);
  // Backwards, so that a count of brackets tells what lies in a closed branch. Slots count back from the passage's end.
  const auto survey = [&](std::size_t index) {
    const LayoutAt layout_at = layouts;  // Of its own, so that it stays in registers.
    Passage& passage = passages[index];
    std::size_t slots = 0;
    for (std::size_t at = starts[index + 1], first = starts[index]; at > first;) {
      const WordPlace end{at, slots};
      for (; at > first && layout_at(at - 1).part != Part::close_branch; --at) slots += layout_at(at - 1).slots;
      if (at < end.module) passage.way.push_back({{at, slots}, end});
      std::size_t depth = 0;
      while (at > first) {
        const SymbolLayout layout = layout_at(--at);
        slots += layout.slots;
        depth += nesting[static_cast<std::size_t>(layout.part)];
        if (depth == 0) break;
      }
      passage.closes = depth;
    }
    passage.whole = {{starts[index], slots}, {starts[index + 1], 0}};
    std::ranges::reverse(passage.way);
  };
  std::size_t slots_so_far = 0;
  each_in_order(passages.size(), survey, [&](std::size_t index) {
    slots_so_far += passages[index].whole.begin.slot;
    const auto count_forwards = [&](Stretch& stretch) {
      stretch.begin.slot = slots_so_far - stretch.begin.slot;
      stretch.end.slot = slots_so_far - stretch.end.slot;
    };
    count_forwards(passages[index].whole);
    std::ranges::for_each(passages[index].way, count_forwards);
  });
  return passages;
}

/// Whether the turtle comes out of every branch as it went in.
bool branches_leave_no_trace(const Drawing& drawing);

/// None if the word is short, or must be drawn by one turtle.
std::vector<Passage> passages_of(const CompiledRules& compiled, const Word& word);

/// What gives the commands of passages. Each desk is used by one thread at a time, and the last is the scout's.
struct PassageReader {
  std::function<void(std::size_t desk, Stretch stretch, Turtle& turtle)> read;
  /// Called in order once a passage is drawn. Returns how far the records of its organs move on.
  std::function<std::uint32_t(std::size_t desk)> settle;
};

/// `start` stands at the beginning, and is not moved. Throws Error and DrawingFault.
void draw_passages(const CompiledRules& compiled, std::span<const Passage> passages, std::size_t desks,
                   const PassageReader& reader, const Turtle& start, Canvas& canvas);

}  // namespace meristem
