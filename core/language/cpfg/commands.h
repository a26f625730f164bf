#pragma once

#include "core/engine/grammar.h"
#include "core/language/cpfg/view.h"
#include "core/model/format.h"

namespace meristem::cpfg {

/// The view's drawing, with the action of each of the grammar's symbols.
Drawing drawing_for(const Grammar& grammar, const View& view);

/// For the editor and the manual.
std::vector<Term> command_terms();

}  // namespace meristem::cpfg
