#include "core/engine/rewriter.h"

#include "core/base/limits.h"

namespace meristem {
namespace {

/// Keeps the draws of decomposition apart from those of growth, and those of one step from the next.
constexpr std::uint64_t decomposition_salt(std::uint64_t step) { return step << 32U; }

constexpr std::size_t stride = 8192;  ///< The room that is made at a time.

/// Lets a vector hold `size` elements, of which only the first `kept` matter.
template <typename T>
void extend(BigVector<T>& column, std::size_t kept, std::size_t size) {
  if (size > column.capacity()) column.resize(std::min(kept, column.size()));
  if (size > column.capacity()) column.reserve(std::max(size, 2 * column.capacity()));
  column.resize(size);
}

}  // namespace

WordPlace after_cut(const Grammar& grammar, const Word& word, WordPlace cut) {
  WordPlace at = cut;
  for (std::size_t depth = 0; at.module < word.size(); ++at.module) {
    const SymbolInfo& info = grammar.symbols[word.symbols[at.module]];
    if (info.part == Part::open_branch || info.part == Part::open_system) ++depth;
    if ((info.part == Part::close_branch || info.part == Part::close_system) && depth-- == 0) break;
    at.slot += info.slots;
  }
  return at;
}

Rewriter::Rewriter(const Grammar& grammar, const Control& control)
    : grammar_(grammar),
      control_(control),
      matcher_(grammar, {}, control),
      expander_(grammar, matcher_, control),
      systems_(grammar, matcher_) {}

void Rewriter::start(const Snapshot& snapshot, const std::vector<double>& memory, const Neighbours* neighbours,
                     const Asker& asker) {
  snapshot_ = &snapshot;
  in_ = &snapshot.word;
  time_ = snapshot.time;
  matcher_.machine = Machine(grammar_.program, memory, control_);
  matcher_.machine.asker = asker;
  systems_.start(snapshot, neighbours);
  firings_.assign(snapshot.traced ? grammar_.places.size() : 0, 0);
  expander_.firings = snapshot.traced ? firings_.data() : nullptr;
}

void Rewriter::report(Snapshot& next) {
  for (std::size_t i = 0; i < firings_.size(); ++i) next.fired_last[i] += firings_[i];
  next.noticed.merge(matcher_.machine.noticed);
  if (grammar_.sequential) next.system_globals = std::move(systems_.next_globals);
}

void Rewriter::start_writing(Word& out) {
  out_ = &out;
  written_ = {};
  expander_.reset();
  make_room();
}

void Rewriter::finish_writing() {
  if (written_.module > control_.max_modules) throw over_budget(grammar_, matcher_, control_);
  out_->symbols.resize(written_.module);
  out_->values.resize(written_.slot);
  out_->lineage.resize(snapshot_->traced ? written_.module : 0);
}

void Rewriter::make_room() {
  if (written_.module > control_.max_modules || written_.slot > std::max(control_.max_modules, limits::modules)) {
    throw over_budget(grammar_, matcher_, control_);
  }
  control_.check();
  room_ = {written_.module + stride, written_.slot + (grammar_.most_slots > 0 ? stride : 1)};
  extend(out_->symbols, written_.module,
         room_.module + grammar_.longest_successor + sizeof(Successor::head) / sizeof(Symbol));
  extend(out_->values, written_.slot, room_.slot + grammar_.most_slots);
  extend(out_->lineage, written_.module, snapshot_->traced ? out_->symbols.size() : 0);
}

void Rewriter::rewrite(WordPlace begin, std::size_t end, Word& out) {
  if (letters != nullptr && !snapshot_->traced) {
    control_.check();
    letters->rewrite(*in_, begin.module, end, out);
    if (out.size() > control_.max_modules) throw over_budget(grammar_, matcher_, control_);
    return;
  }
  start_writing(out);
  if (snapshot_->traced) {
    grammar_.single_precision ? rewrite_modules<true, float>(begin, end) : rewrite_modules<true, double>(begin, end);
  } else {
    grammar_.single_precision ? rewrite_modules<false, float>(begin, end) : rewrite_modules<false, double>(begin, end);
  }
  while (systems_.is_nested()) systems_.leave_rewritten();
  finish_writing();
}

// The loop that every module of every step goes through. It keeps its cursors in locals, and leaves all that is rare
// to rewrite_slowly().
template <bool traced, typename Stored>
void Rewriter::rewrite_modules(WordPlace begin, std::size_t end) {
  const Word& word = *in_;
  const Symbol* const symbols = word.symbols.data();
  const auto step = static_cast<std::uint64_t>(time_) + 1;
  const std::size_t most_copies = stride / std::max<std::size_t>(8, 2 * grammar_.most_slots) + 1;
  for (WordPlace at = begin; at.module < end;) {
    // Room for some copies in a row, so that only a rule needs to look at what is left.
    const std::size_t run = std::min(most_copies, end - at.module);
    const WordPlace copies{run, std::min(stride / 2, (run - 1) * grammar_.most_slots)};
    if (written_.module + copies.module >= room_.module || written_.slot + copies.slot >= room_.slot) make_room();
    const RuleSet& growth = systems_.current().growth;
    const RuleSet::Entry* const entries = growth.entries.data();
    const double* slots = word.values.data() + at.slot;
    Symbol* next_symbol = out_->symbols.data() + written_.module;
    double* next_slot = out_->values.data() + written_.slot;
    Lineage* next_lineage = traced ? out_->lineage.data() + written_.module : nullptr;
    const Symbol* const symbol_room = out_->symbols.data() + room_.module - copies.module;
    const double* const slot_room = out_->values.data() + room_.slot - copies.slot;
    const Rule* rule = nullptr;
    bool slow = false;
    std::size_t i = at.module;
    for (const std::size_t last = i + run; i < last;) {
      const Symbol symbol = symbols[i];
      const RuleSet::Entry& entry = entries[symbol];
      if (entry.has_rules()) {
        if (traced) matcher_.machine.memory[registers::age] = time_ - word.lineage[i].birth;
        if (entry.is_plain) {
          rule = matcher_.choose_plainly(growth, entry, slots, i);
          if (rule != nullptr) next_slot = matcher_.compute<Stored>(*rule, next_slot);
        } else if (rule = matcher_.choose(growth, {symbols + i, symbols + word.size(), slots}, {i, i}, step);
                   rule != nullptr) {
          slow = rule->successor.decomposes || rule->predecessor.size() > 1;
          if (slow) break;
          matcher_.produce(*rule, next_slot);
          next_slot += rule->successor.values.size();
        }
        if (rule != nullptr) {
          next_symbol = rule->successor.write_symbols(next_symbol);
          if constexpr (traced) {
            ++firings_[rule->place];
            for (const std::uint8_t continues : rule->successor.continues) {
              *next_lineage++ = {static_cast<std::uint32_t>(i), rule->place,
                                 continues != 0 ? word.lineage[i].birth : static_cast<float>(step)};
            }
          }
          slots += entry.slots;
          ++i;
          if (next_symbol < symbol_room && next_slot < slot_room) continue;
          break;
        }
      }
      if (entry.special) {
        rule = nullptr;
        slow = true;
        break;
      }
      *next_symbol++ = symbol;
      if (entry.slots > 0) {
        *next_slot++ = *slots++;
        for (int more = entry.slots; --more > 0;) *next_slot++ = *slots++;
      }
      if constexpr (traced)
        *next_lineage++ = {static_cast<std::uint32_t>(i), word.lineage[i].rule, word.lineage[i].birth};
      ++i;
    }
    at = {i, static_cast<std::size_t>(slots - word.values.data())};
    written_ = {static_cast<std::size_t>(next_symbol - out_->symbols.data()),
                static_cast<std::size_t>(next_slot - out_->values.data())};
    if (slow) at = rewrite_slowly(at, rule);
  }
}

void Rewriter::copy_module(Symbol symbol, const double* slots, const Lineage& lineage) {
  if (written_.module >= room_.module || written_.slot >= room_.slot) make_room();
  if (snapshot_->traced) out_->lineage[written_.module] = lineage;
  out_->symbols[written_.module++] = symbol;
  for (std::size_t i = 0; i < grammar_.symbols[symbol].slots; ++i) out_->values[written_.slot++] = slots[i];
}

WordPlace Rewriter::rewrite_slowly(WordPlace at, const Rule* rule) {
  const Word& word = *in_;
  const Modules modules{word.symbols.data() + at.module, word.symbols.data() + word.size(),
                        word.values.data() + at.slot};
  const SymbolInfo& info = grammar_.symbols[*modules.symbols];
  const RuleSet& decomposition = systems_.current().decomposition;
  const auto step = static_cast<std::uint64_t>(time_) + 1;
  Lineage lineage = snapshot_->traced ? word.lineage[at.module] : Lineage{};
  lineage.predecessor = static_cast<std::uint32_t>(at.module);
  matcher_.machine.memory[registers::age] = time_ - lineage.birth;

  const int depth = rule == nullptr ? 1 : 0;
  if (rule == nullptr) {
    if (info.part == Part::cut) return after_cut(grammar_, word, at);
    rule = matcher_.choose(decomposition, modules, {at.module, at.module}, decomposition_salt(step));
  }
  if (rule == nullptr) {
    copy_module(*modules.symbols, modules.values, lineage);
    if (info.part == Part::open_system)
      out_->values[written_.slot - 1] = systems_.enter_to_rewrite(*modules.symbols, modules.values);
    if (info.part == Part::close_system) systems_.leave_rewritten();
    return {at.module + 1, at.slot + info.slots};
  }
  const std::size_t count = rule->predecessor.size();
  expander_.expand(
      decomposition, *rule, depth, {at.module, at.module + count - 1}, decomposition_salt(step),
      [&](Symbol symbol, const double* slots, const Rule& writer, int, bool continues) {
        copy_module(symbol, slots,
                    {lineage.predecessor, writer.place, continues ? lineage.birth : static_cast<float>(step)});
      },
      [](Symbol, const double*, int) {});
  return {at.module + count, at.slot + rule->predecessor_slots};
}

}  // namespace meristem
