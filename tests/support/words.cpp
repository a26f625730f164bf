#include "tests/support/words.h"

#include <sstream>

namespace meristem::test {

std::string word_of(const Opened& opened, std::optional<double> time) {
  if (!opened.model) throw std::runtime_error(to_string(opened.diagnostics));
  std::ostringstream out;
  const auto derived = opened.model->derive(time.value_or(opened.model->timeline().end), {.word = &out}, {});
  if (derived->diagnostics.has_errors()) throw std::runtime_error(to_string(derived->diagnostics));
  std::string word = out.str();
  std::erase(word, ' ');
  return word;
}

}  // namespace meristem::test
