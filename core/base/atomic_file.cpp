#include "core/base/atomic_file.h"

#include <cerrno>
#include <cstring>

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include "core/base/diagnostic.h"

namespace meristem {

AtomicFile::AtomicFile(std::filesystem::path target) : name_(std::move(target)) {
  std::error_code fault;
  target_ = std::filesystem::weakly_canonical(std::filesystem::absolute(name_, fault), fault);
  if (fault) fail(fault.value());
  const auto old = std::filesystem::status(target_, fault);
  if (exists(old) && !is_regular_file(old)) throw Error(name_, "cannot write here: it is a folder or a device");
  if (exists(old) && access(target_.c_str(), W_OK) != 0) fail(errno);

  int descriptor = -1;
  for (int attempt = 0; descriptor < 0; ++attempt) {
    draft_ = target_.parent_path() / fmt::format(".meristem-{}-{}.part", getpid(), attempt);
    descriptor = open(draft_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (descriptor < 0 && errno != EEXIST) fail(errno);
  }
  close(descriptor);
  stream_.imbue(std::locale::classic());
  stream_.open(draft_, std::ios::binary | std::ios::in);
  if (exists(old)) std::filesystem::permissions(draft_, old.permissions(), fault);
}

AtomicFile::~AtomicFile() {
  std::error_code ignored;
  if (!draft_.empty()) std::filesystem::remove(draft_, ignored);
}

void AtomicFile::fail(int code) const {
  throw Error(name_, fmt::format("cannot write the file: {}", std::strerror(code)),
              code == ENOENT ? "check that its folder exists" : "");
}

void AtomicFile::finish() {
  if (stream_.is_open()) stream_.close();
  if (!stream_) fail(errno != 0 ? errno : EIO);
}

void AtomicFile::commit() {
  finish();
  if (std::rename(draft_.c_str(), target_.c_str()) != 0) fail(errno);
  draft_.clear();
}

void write_file(const std::filesystem::path& path, std::string_view bytes) {
  AtomicFile file(path);
  file.stream().write(bytes.data(), static_cast<std::streamsize>(bytes.size()));
  file.finish();
  if (const int descriptor = open(file.draft().c_str(), O_RDONLY | O_CLOEXEC); descriptor >= 0) {
    fsync(descriptor);
    close(descriptor);
  }
  file.commit();
}

}  // namespace meristem
