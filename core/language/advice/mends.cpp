#include <algorithm>

#include <fmt/format.h>

#include "core/language/advice/remarks.h"

namespace meristem::advice {
namespace {

Remark mend_for(Text faulty, Fix fix) {
  return {.at = faulty, .fix = std::move(fix), .explains = faulty, .only_mends = true};
}

/// `F = FF` in a file whose other rules have arrows.
void remark_on_equals(const Skim& skim, const Skim::Constant& constant, Remarks& remarks) {
  if (skim.first(constant.name) == nullptr || skim.used.contains(constant.name) || skim.rules.size() < 2) return;
  const Text statement = from_to(constant.name, constant.value);
  if (!before(constant.value, statement).ends_with('=')) return;  // A #define needs no sign.
  remarks.push_back({.at = statement,
                     .message = "this is read as a constant, since other rules in the file have arrows",
                     .hint = "give this rule an arrow too",
                     .fix = replacing(skim, statement.substr(statement.find('='), 1), "->", "Write ->"),
                     .explains = statement,
                     .only_mends = true});
}

}  // namespace

void offer_mends(const Skim& skim, Remarks& remarks) {
  for (const Text stray : skim.strays) {
    if (!is_full(remarks) && count_words(stray) > 0)
      remarks.push_back(mend_for(stray, replacing(skim, stray.substr(0, 0), "# ", "Make it a comment")));
  }
  for (const auto& [name, constant] : skim.constants) {
    if (!is_full(remarks) && !constant.value.empty()) remark_on_equals(skim, constant, remarks);
  }
  for (const Sketch& rule : skim.rules) {
    if (rule.predecessor.size() < 2 || is_full(remarks)) continue;
    const Text name = from_to(rule.predecessor.front().name, rule.predecessor.back().name);
    if (first_name(name) == name && name.size() < 40)
      remarks.push_back(mend_for(name, adding_line(skim, fmt::format("module {}", name))));
  }
}

}  // namespace meristem::advice
