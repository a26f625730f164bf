#include "core/base/system/process.h"

#include <cerrno>
#include <csignal>
#include <sstream>
#include <system_error>
#include <utility>

#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>
#ifdef __APPLE__
#include <crt_externs.h>
#endif

#include "core/base/system/program.h"

namespace meristem::os {
namespace {

[[noreturn]] void throw_errno(int code) { throw std::system_error(code, std::generic_category()); }

/// Puts the program before its arguments, and points into them.
std::vector<char*> argv_of(const std::filesystem::path& program, std::vector<std::string>& arguments) {
  arguments.insert(arguments.begin(), program.string());
  std::vector<char*> words(arguments.size() + 1, nullptr);
  for (std::size_t i = 0; i < arguments.size(); ++i) words[i] = arguments[i].data();
  return words;
}

#ifdef __APPLE__
constexpr int without_sigpipe = 0;

char** whole_environment() { return *_NSGetEnviron(); }

void make_sockets(int* ends) {
  if (socketpair(AF_UNIX, SOCK_STREAM, 0, ends) != 0) throw_errno(errno);
  for (const int end : {ends[0], ends[1]}) fcntl(end, F_SETFD, FD_CLOEXEC);
  const int on = 1;
  setsockopt(ends[0], SOL_SOCKET, SO_NOSIGPIPE, &on, sizeof on);
}
#else
constexpr int without_sigpipe = MSG_NOSIGNAL;

char** whole_environment() { return environ; }

void make_sockets(int* ends) {
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0) throw_errno(errno);
}
#endif

}  // namespace

std::string program_file_name(std::string_view name) { return std::string(name); }

bool can_run(const std::filesystem::path& program) { return access(program.c_str(), X_OK) == 0; }

std::vector<std::filesystem::path> program_search_path() {
  std::istringstream path(environment_variable("PATH").value_or("/usr/local/bin:/usr/bin:/bin"));
  std::vector<std::filesystem::path> folders;
  for (std::string folder; std::getline(path, folder, ':');) folders.emplace_back(folder);
  return folders;
}

void hand_over_to(const std::filesystem::path& program, std::vector<std::string> arguments) {
  const std::vector<char*> words = argv_of(program, arguments);
  execv(program.c_str(), words.data());
  throw_errno(errno);
}

struct Process::Handles {
  pid_t process = -1;
  int socket = -1;  ///< To all three of its streams. Unlike a pipe, it can fail without raising SIGPIPE.
};

Process::Process(const std::filesystem::path& program, std::vector<std::string> arguments)
    : handles_(std::make_unique<Handles>()) {
  const std::vector<char*> words = argv_of(program, arguments);
  int ends[2];
  make_sockets(ends);
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    posix_spawn_file_actions_adddup2(&actions, ends[1], stream);
  }
  const int fault =
      posix_spawn(&handles_->process, program.c_str(), &actions, nullptr, words.data(), whole_environment());
  posix_spawn_file_actions_destroy(&actions);
  close(ends[1]);
  if (fault != 0) {
    close(ends[0]);
    throw_errno(fault);
  }
  handles_->socket = ends[0];
  fcntl(ends[0], F_SETFL, O_NONBLOCK);
}

Process::~Process() {
  if (handles_->process > 0) kill(handles_->process, SIGKILL);
  wait();
  close(handles_->socket);
}

bool Process::exchange(std::string_view& input, std::string& output) {
  constexpr int patience_ms = 20;
  pollfd watch{.fd = handles_->socket, .events = static_cast<short>(input.empty() ? POLLIN : POLLIN | POLLOUT)};
  poll(&watch, 1, patience_ms);
  const auto may_go_on = [] { return errno == EAGAIN || errno == EINTR; };
  char buffer[4096];
  const ssize_t count = recv(handles_->socket, buffer, sizeof buffer, 0);
  if (count == 0 || (count < 0 && !may_go_on())) return false;
  if (count > 0) output.append(buffer, count);
  if (input.empty()) return true;
  const ssize_t sent = send(handles_->socket, input.data(), input.size(), without_sigpipe);
  if (sent > 0) input.remove_prefix(sent);
  return sent >= 0 || may_go_on();
}

void Process::end_input() { shutdown(handles_->socket, SHUT_WR); }

bool Process::wait() {
  const pid_t process = std::exchange(handles_->process, -1);
  int status = -1;
  while (process > 0 && waitpid(process, &status, 0) < 0 && errno == EINTR) continue;
  return status == 0;
}

}  // namespace meristem::os
