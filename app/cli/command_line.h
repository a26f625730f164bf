#pragma once

#include "app/cli/arguments.h"
#include "app/cli/verb.h"

namespace meristem::cli {

struct Command {
  const Verb* verb = nullptr;  ///< Null to open the studio.
  Arguments arguments;
  std::string answer;  ///< The help or the version, if that is all that was asked for.
};

/// Throws UsageError.
Command parse_command_line(int argc, const char* const* argv);

}  // namespace meristem::cli
