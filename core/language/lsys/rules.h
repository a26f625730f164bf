#pragma once

#include "core/language/lsys/draft.h"
#include "core/language/lsys/statements.h"

namespace meristem::lsys {

/// Throws SyntaxFault.
Rule read_rule(Draft& draft, const Statement& statement);

/// Warns of each rule that can never fire, and says why.
void warn_of_idle_rules(Draft& draft);

}  // namespace meristem::lsys
