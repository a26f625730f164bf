#pragma once

#include <string>

#include "tests/support/models.h"

namespace meristem::test {

/// The word at `time`, or at the timeline's end, without blanks. Throws on an error.
std::string word_of(const Opened& opened, std::optional<double> time = {});

inline Opened open_rules(std::string text, const OpenOptions& options = {}) {
  return open_text("a.lsys", std::move(text), options);
}
inline std::string word_of_rules(std::string text) { return word_of(open_rules(std::move(text))); }
inline PlantPtr grow_rules(std::string text, std::optional<double> time = {}) {
  return grow(open_rules(std::move(text)), time);
}

}  // namespace meristem::test
