#include "app/cli/studio.h"

#include <cerrno>
#include <cstdlib>
#include <cstring>

#include <fmt/format.h>
#include <unistd.h>

#include "core/base/diagnostic.h"
#include "core/base/installation.h"

namespace meristem::cli {
namespace {

bool has_display() {
  for (const char* name : {"DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"}) {
    if (const char* value = std::getenv(name); value != nullptr && *value != '\0') return true;
  }
  return false;
}

}  // namespace

void start_studio(const std::vector<std::filesystem::path>& files) {
  if (!has_display()) {
    throw Error({}, "the studio needs a display, and there is none",
                "the commands work without one: see 'meristem --help'");
  }
  std::vector<std::string> words = {program_folder() / "meristem-studio"};
  words.insert(words.end(), files.begin(), files.end());
  std::vector<char*> argv(words.size() + 1);
  std::transform(words.begin(), words.end(), argv.begin(), [](std::string& word) { return word.data(); });
  execv(argv.front(), argv.data());
  const int fault = errno;
  throw Error(words.front(), fmt::format("cannot start the studio: {}", std::strerror(fault)),
              fault == ENOENT ? "this copy of Meristem was built or installed without it" : "");
}

}  // namespace meristem::cli
