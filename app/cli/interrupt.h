#pragma once

#include <stop_token>

namespace meristem::cli {

/// Turns the first Ctrl+C, hang-up or termination into a request to stop, so that unfinished files are removed.
/// A second one ends the program at once.
std::stop_token stop_on_interrupt();

/// Ends the program by the signal that was caught, if any, so that a shell's loop stops too.
void resume_interrupt();

}  // namespace meristem::cli
