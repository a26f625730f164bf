#include "core/base/installation.h"

#include "core/base/system/program.h"

namespace meristem {

std::string_view version() { return MERISTEM_VERSION; }

std::filesystem::path program_folder() { return os::running_program().parent_path(); }

std::filesystem::path data_folder() {
  std::error_code ignored;
  const auto beside = program_folder() / "share" / "meristem";
  return is_directory(beside, ignored) ? beside : program_folder().parent_path() / "share" / "meristem";
}

}  // namespace meristem
