#include "core/engine/word_joiner.h"

#include <algorithm>
#include <mutex>

namespace meristem {

WordPlace WordJoiner::place(const Word& piece) {
  const WordPlace start = end();
  const auto lengthen = [this](auto& column, std::size_t more) {
    if (column.size() + more > column.capacity()) {
      const std::scoped_lock alone(moving_);
      column.reserve(4 * column.size() + more);  // Room that is never written costs no memory.
    }
    column.resize(column.size() + more);
  };
  lengthen(whole_.symbols, piece.symbols.size());
  lengthen(whole_.values, piece.values.size());
  lengthen(whole_.lineage, piece.lineage.size());
  lengthen(whole_.ages, piece.ages.size());
  return start;
}

void WordJoiner::copy(const Word& piece, WordPlace destination) {
  const auto fill = [](const auto& part, auto& column, std::size_t offset) {
    if (!part.empty()) std::copy(part.begin(), part.end(), column.data() + offset);
  };
  const std::shared_lock settled(moving_);
  fill(piece.symbols, whole_.symbols, destination.module);
  fill(piece.values, whole_.values, destination.slot);
  fill(piece.lineage, whole_.lineage, destination.module);
  fill(piece.ages, whole_.ages, destination.module);
}

}  // namespace meristem
