#pragma once

#include <iosfwd>

#include "core/base/control.h"
#include "core/engine/grammar.h"

namespace meristem {

/// Writes the first `most_modules` of a word as `F(1.5)[+(30)A]`, and timed modules as `(F,0.5)`.
void write_word(std::ostream& out, const Grammar& grammar, const Word& word, std::size_t most_modules,
                const Control& control);

}  // namespace meristem
