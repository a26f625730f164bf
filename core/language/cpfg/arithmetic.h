#pragma once

#include "core/language/common/expression.h"

namespace meristem::cpfg {

/// The value of the formula of an `#if`: whole numbers, where an unknown name is 0. Throws SyntaxFault.
double evaluate_directive(const std::string& formula);

/// A number with its sign, as view and data files have them. Throws SyntaxFault.
double read_plain_number(Scanner& in);

}  // namespace meristem::cpfg
