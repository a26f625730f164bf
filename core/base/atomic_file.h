#pragma once

#include <filesystem>
#include <fstream>
#include <string_view>

namespace meristem {

/// The one way that files leave Meristem. It writes beside the target and takes its place only on commit(), so a
/// fault, a cancel or a kill leaves an existing file as it was. Faults are thrown as Error.
class AtomicFile {
 public:
  explicit AtomicFile(std::filesystem::path target);
  AtomicFile(const AtomicFile&) = delete;
  AtomicFile& operator=(const AtomicFile&) = delete;
  ~AtomicFile();

  std::ostream& stream() { return stream_; }
  /// The file being written, for a library or a program that wants a name instead of a stream.
  const std::filesystem::path& draft() const { return draft_; }

  /// Throws if any write has failed. Call it on each of several files that belong together before committing any.
  void finish();
  void commit();

 private:
  [[noreturn]] void fail(int code) const;

  std::filesystem::path name_;    ///< As the user gave it.
  std::filesystem::path target_;  ///< With links followed.
  std::filesystem::path draft_;
  std::ofstream stream_;
};

/// Writes a whole file through AtomicFile, and waits until it is on the disk.
void write_file(const std::filesystem::path& path, std::string_view bytes);

}  // namespace meristem
