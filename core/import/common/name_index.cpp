#include "core/import/common/name_index.h"

#include <utility>

namespace meristem {

std::uint32_t NameIndex::hash_of(std::string_view name) {
  return static_cast<std::uint32_t>(std::hash<std::string_view>()(name));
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
      if (slot.row != absent) slots_[place_of(names_[slot.row], slot.hash)] = slot;
    }
  }
  const std::uint32_t hash = hash_of(names_[row]);
  const Slot before = std::exchange(slots_[place_of(names_[row], hash)], {hash, static_cast<std::int32_t>(row)});
  if (before.row == absent) ++used_;
  return before.row;
}

}  // namespace meristem
