#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace meristem::test {

struct Finished {
  int status = 0;  ///< 128 plus the signal's number if one ended it.
  std::string out;
  std::string err;
};

/// The `meristem` of this build.
std::filesystem::path meristem_program();

/// Runs a program to its end, with no input and no display, in `folder` if one is given. No shell reads the words.
Finished run_program(const std::vector<std::string>& words, const std::filesystem::path& folder = {});

/// Runs the real `meristem` likewise.
Finished run_meristem(std::vector<std::string> arguments, const std::filesystem::path& folder = {});

/// Runs a script in bash likewise, with the real `meristem` first on its path. It stops at the first failure.
Finished run_shell(const std::string& script, const std::filesystem::path& folder = {});

}  // namespace meristem::test
