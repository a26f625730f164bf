#include "tests/support/program.h"

#include <algorithm>
#include <cerrno>
#include <system_error>

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include "core/base/installation.h"
#include "core/base/source.h"
#include "tests/support/files.h"

namespace meristem::test {

std::filesystem::path meristem_program() { return program_folder().parent_path() / "meristem"; }

Finished run_program(const std::vector<std::string>& words, const std::filesystem::path& folder) {
  const Scratch streams;
  std::vector<std::string> command = {"env", "-u", "DISPLAY", "-u", "WAYLAND_DISPLAY", "-u", "QT_QPA_PLATFORM"};
  command.insert(command.end(), words.begin(), words.end());
  std::vector<char*> argv(command.size() + 1);
  std::transform(command.begin(), command.end(), argv.begin(), [](std::string& word) { return word.data(); });

  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
  posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, (streams / "out").c_str(), O_WRONLY | O_CREAT, 0600);
  posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, (streams / "err").c_str(), O_WRONLY | O_CREAT, 0600);
  if (!folder.empty()) posix_spawn_file_actions_addchdir_np(&actions, folder.c_str());
  pid_t child = 0;
  const int fault = posix_spawnp(&child, argv.front(), &actions, nullptr, argv.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  if (fault != 0) throw std::system_error(fault, std::generic_category(), "cannot run " + words.front());

  int status = 0;
  while (waitpid(child, &status, 0) < 0 && errno == EINTR) {
  }
  return {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status), read_bytes(streams / "out"),
          read_bytes(streams / "err")};
}

Finished run_meristem(std::vector<std::string> arguments, const std::filesystem::path& folder) {
  arguments.insert(arguments.begin(), meristem_program());
  return run_program(arguments, folder);
}

Finished run_shell(const std::string& script, const std::filesystem::path& folder) {
  return run_program(
      {"bash", "-eo", "pipefail", "-c", "PATH=$1:$PATH; shift\n" + script, "bash", meristem_program().parent_path()},
      folder);
}

}  // namespace meristem::test
