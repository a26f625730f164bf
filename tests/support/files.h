#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace meristem::test {

/// A fresh folder that is removed with all its content.
class Scratch {
 public:
  Scratch();
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch();

  const std::filesystem::path& path() const { return path_; }
  std::filesystem::path operator/(const std::filesystem::path& name) const { return path_ / name; }
  /// Writes a file, making its folders, and returns its path.
  std::filesystem::path write(const std::filesystem::path& name, std::string_view bytes) const;

 private:
  std::filesystem::path path_;
};

/// A file of the project, such as "samples/step-by-step/koch-island.lsys".
std::filesystem::path project_file(const std::filesystem::path& name);

}  // namespace meristem::test
