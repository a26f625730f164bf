#include "core/base/installation.h"

namespace meristem {

std::string_view version() { return MERISTEM_VERSION; }

std::filesystem::path program_folder() {
  std::error_code ignored;
  return std::filesystem::read_symlink("/proc/self/exe", ignored).parent_path();
}

std::filesystem::path data_folder() {
  std::error_code ignored;
  const auto beside = program_folder() / "share/meristem";
  return is_directory(beside, ignored) ? beside : program_folder().parent_path() / "share/meristem";
}

}  // namespace meristem
