#pragma once

#include <filesystem>
#include <vector>

namespace meristem::test {

/// Every file that the indexes under samples/ list, in order of name.
std::vector<std::filesystem::path> sample_files();

}  // namespace meristem::test
