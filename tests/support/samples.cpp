#include "tests/support/samples.h"

#include <algorithm>

#include <nlohmann/json.hpp>

#include "core/base/source.h"
#include "tests/support/files.h"

namespace meristem::test {

std::vector<std::filesystem::path> sample_files() {
  std::vector<std::filesystem::path> files;
  for (const auto& group : std::filesystem::directory_iterator(project_file("samples"))) {
    if (!group.is_directory()) continue;
    const auto index = nlohmann::json::parse(read_bytes(group.path() / "index.json"));
    for (const auto& sample : index.at("samples")) files.push_back(group.path() / sample.at("file").get<std::string>());
  }
  std::sort(files.begin(), files.end());
  return files;
}

}  // namespace meristem::test
