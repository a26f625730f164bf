#include "core/engine/expander.h"

#include <fmt/format.h>

#include "core/base/limits.h"
#include "core/base/text.h"

namespace meristem {

Error over_budget(const Grammar& grammar, const Matcher& matcher, const Control& control) {
  return grammar.error(
      grammar.end_place.span.empty() ? grammar.places[0] : grammar.end_place,
      fmt::format("the model grows past the budget of {} modules {}", with_thousands(control.max_modules),
                  matcher.when()),
      "stop sooner, or give the branching rule a condition; on the command line, --max-modules raises the limit");
}

void Expander::check_work(std::size_t work) const {
  // Modules that are replaced again count too, and so the work may be a few times the budget.
  if (work / 4 > control_->max_modules) throw over_budget(*grammar_, *matcher_, *control_);
}

void Expander::make_room(const Rule& rule, int depth, std::size_t slots) {
  if (depth > limits::rule_depth) {
    throw grammar_->error(grammar_->places[rule.place],
                          fmt::format("this rule applies to its own result past the depth limit of {} {}",
                                      with_thousands(limits::rule_depth), matcher_->when()),
                          "give it a condition that ends the repetition, or use another name on its left side");
  }
  check_work(work_);
  if (slots > limits::modules) throw over_budget(*grammar_, *matcher_, *control_);
  control_->check();
  next_check_ = work_ + 4096;
  if (slots > slots_.size()) slots_.resize(2 * slots);
}

}  // namespace meristem
