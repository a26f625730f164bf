#include "core/import/common/name_index.h"

#include <utility>

namespace meristem {

// Names that count up differ in their last letter, and so come to lie side by side, in memory that is already cached.
std::uint32_t NameIndex::hash_of(std::string_view name) {
  if (name.empty()) return 0;
  const std::size_t stem = std::hash<std::string_view>()(name.substr(0, name.size() - 1));
  return static_cast<std::uint32_t>(stem + static_cast<unsigned char>(name.back()));
}

std::size_t NameIndex::place_of(std::string_view name, std::uint32_t hash) const {
  for (std::size_t place = hash;; ++place) {
    place &= slots_.size() - 1;
    const Slot& slot = slots_[place];
    if (slot.row == absent || (slot.hash == hash && names_[slot.row] == name)) return place;
  }
}

std::int32_t NameIndex::enter(std::size_t row) {
  if (2 * used_ >= slots_.size()) {
    for (const Slot& slot : std::exchange(slots_, BigVector<Slot>(2 * slots_.size(), Slot{}))) {
      if (slot.row == absent) continue;
      std::size_t place = slot.hash;
      while (slots_[place &= slots_.size() - 1].row != absent) ++place;
      slots_[place] = slot;
    }
  }
  const std::uint32_t hash = hash_of(names_[row]);
  const Slot before = std::exchange(slots_[place_of(names_[row], hash)], {hash, static_cast<std::int32_t>(row)});
  if (before.row == absent) ++used_;
  return before.row;
}

}  // namespace meristem
