#include "core/view/hidden_limbs.h"

#include "core/analysis/limbs.h"

namespace meristem {
namespace {

std::vector<bool> in_limbs_named(const Plant& plant, std::span<const std::string> names) {
  std::vector<std::size_t> starts;
  for (const std::string& name : names) {
    if (const auto start = find_limb(plant, name)) starts.push_back(*start);
  }
  return in_limbs(plant, starts);
}

}  // namespace

void hide_limbs(const Plant& plant, const Look& look, Plant& copy) {
  if (!hides_limbs(look)) return;
  const std::vector<bool> is_hidden = in_limbs_named(plant, look.hidden_limbs);
  const std::vector<bool> is_kept =
      look.only_limb.empty() ? std::vector<bool>(is_hidden.size(), true) : in_limbs_named(plant, {&look.only_limb, 1});
  for (std::size_t row = 0; row < is_hidden.size(); ++row) {
    if (is_hidden[row] || !is_kept[row]) copy.organs[row].flags |= organ_flag::hidden;
  }
}

}  // namespace meristem
