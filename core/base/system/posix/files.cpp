#include "core/base/system/files.h"

#include <cerrno>
#include <cstdio>

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

namespace meristem::os {

OpenedFile create_new_file(const std::filesystem::path& path) {
  const int descriptor = open(path.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
  return {descriptor, descriptor < 0 ? errno : 0};
}

OpenedFile hold_file(const std::filesystem::path& path) {
  const int descriptor = open(path.c_str(), O_RDWR | O_CREAT | O_APPEND | O_CLOEXEC | O_NOFOLLOW, 0666);
  if (descriptor < 0) return {.fault = errno};
  const bool is_held = flock(descriptor, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK;
  struct stat status {};
  // Without a name, it was finished and removed between the opening and the locking.
  if (!is_held && (fstat(descriptor, &status) != 0 || status.st_nlink > 0)) return {descriptor};
  close(descriptor);
  return {.fault = EBUSY};
}

int append_to_file(int descriptor, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t written = write(descriptor, bytes.data(), bytes.size());
    if (written < 0 && errno != EINTR) return errno;
    if (written > 0) bytes.remove_prefix(written);
  }
  return 0;
}

int cut_file(int descriptor, std::size_t size) {
  return ftruncate(descriptor, static_cast<off_t>(size)) == 0 ? 0 : errno;
}

int flush_file(int descriptor) { return fsync(descriptor) == 0 || errno == EINVAL || errno == ENOTSUP ? 0 : errno; }

int close_file(int descriptor) { return close(descriptor) == 0 || errno == EINTR ? 0 : errno; }

int check_writable(const std::filesystem::path& path) { return access(path.c_str(), W_OK) == 0 ? 0 : errno; }

int replace_file(const std::filesystem::path& draft, const std::filesystem::path& target) {
  return std::rename(draft.c_str(), target.c_str()) == 0 ? 0 : errno;
}

std::FILE* open_sink() { return fmemopen(nullptr, 256, "w+"); }

}  // namespace meristem::os
