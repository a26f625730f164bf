#pragma once

#include <filesystem>
#include <vector>

namespace meristem::cli {

/// Replaces this program by the studio, or throws Error.
[[noreturn]] void start_studio(const std::vector<std::filesystem::path>& files);

}  // namespace meristem::cli
