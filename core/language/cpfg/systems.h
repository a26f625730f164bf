#pragma once

#include "core/language/cpfg/expansion.h"
#include "core/language/cpfg/view.h"

namespace meristem::cpfg {

/// Reads the L-systems of a preprocessed file. The grammar is not linked, and is useless after an error.
Grammar read_systems(const Expansion& text, std::shared_ptr<const View> view, const OpenOptions& options,
                     Diagnostics& diagnostics);

}  // namespace meristem::cpfg
