#pragma once

#include <chrono>
#include <mutex>
#include <string>

namespace meristem::cli {

/// A progress bar on standard error. It shows only on a terminal, and only once the work has proved slow.
class ProgressLine {
 public:
  ProgressLine();
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;
  ~ProgressLine() { clear(); }

  bool is_enabled() const { return enabled_; }
  /// May be called from several threads.
  void show(const std::string& activity, double fraction);
  void clear();

 private:
  bool enabled_;
  bool shown_ = false;
  std::mutex mutex_;
  std::chrono::steady_clock::time_point due_;
};

}  // namespace meristem::cli
