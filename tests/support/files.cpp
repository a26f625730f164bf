#include "tests/support/files.h"

#include <cstdlib>
#include <fstream>
#include <stdexcept>

#include "core/base/installation.h"

namespace meristem::test {

Scratch::Scratch() {
  std::string name = (std::filesystem::temp_directory_path() / "meristem-test-XXXXXX").string();
  if (mkdtemp(name.data()) == nullptr) throw std::runtime_error("cannot make a scratch folder");
  path_ = name;
}

Scratch::~Scratch() {
  std::error_code ignored;
  std::filesystem::remove_all(path_, ignored);
}

std::filesystem::path Scratch::write(const std::filesystem::path& name, std::string_view bytes) const {
  auto file = path_ / name;
  std::filesystem::create_directories(file.parent_path());
  std::ofstream(file, std::ios::binary) << bytes;
  return file;
}

std::filesystem::path project_file(const std::filesystem::path& name) {
  return std::filesystem::canonical(data_folder() / "samples").parent_path() / name;
}

}  // namespace meristem::test
