#include "app/cli/studio.h"

#include <system_error>

#include "core/base/diagnostic.h"
#include "core/base/installation.h"
#include "core/base/system/process.h"
#include "core/base/system/program.h"

namespace meristem::cli {

void start_studio(const std::vector<std::filesystem::path>& files) {
  if (!os::has_display()) {
    throw Error({}, "the studio needs a display, and there is none",
                "the commands work without one: see 'meristem --help'");
  }
  const std::filesystem::path studio = program_folder() / os::program_file_name("meristem-studio");
  std::vector<std::string> words;
  words.reserve(files.size());
  for (const std::filesystem::path& file : files) words.push_back(file.string());
  try {
    os::hand_over_to(studio, std::move(words));
  } catch (const std::system_error& fault) {
    const bool is_missing = fault.code() == std::errc::no_such_file_or_directory;
    throw Error(studio, "cannot start the studio: " + fault.code().message(),
                is_missing ? "this copy of Meristem was built or installed without it" : "");
  }
}

}  // namespace meristem::cli
