#pragma once

#include <filesystem>
#include <string_view>

namespace meristem {

std::string_view version();

/// The folder of the running program.
std::filesystem::path program_folder();

/// The folder that holds `samples` and `docs`, in a build tree as in an installation.
std::filesystem::path data_folder();

}  // namespace meristem
