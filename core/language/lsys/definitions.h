#pragma once

#include "core/language/lsys/draft.h"

/// The statements that are not rules. Each function starts after the keyword, and throws SyntaxFault.
namespace meristem::lsys {

void read_module_names(Draft& draft, Scanner& in);
void read_function(Draft& draft, Scanner& in);
void read_curve(Draft& draft, Scanner& in);
/// The name and value of a `#define`.
void read_define(Draft& draft, Scanner& in);
/// A list of `NAME = value`, `param NAME = value in [low, high]` and `setting: value`, with commas between.
void read_values(Draft& draft, Scanner& in);
/// One setting, after its colon.
void read_setting(Draft& draft, Scanner& in, const std::string& name, Span keyword);

/// A formula's value, worked out now. It may call the file's functions and draw random numbers.
double read_constant(Draft& draft, Scanner& in, const std::string& what);

}  // namespace meristem::lsys
