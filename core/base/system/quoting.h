#pragma once

#include <span>
#include <string>

namespace meristem::os {

/// The one line in which Windows passes a program its arguments, such that its C library splits it into these words.
std::string windows_command_line(std::span<const std::string> words);

}  // namespace meristem::os
