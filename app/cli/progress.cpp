#include "app/cli/progress.h"

#include <algorithm>
#include <iostream>

#include <fmt/format.h>

#include "core/base/system/program.h"

namespace meristem::cli {

using namespace std::chrono_literals;

ProgressLine::ProgressLine()
    : enabled_(os::is_terminal(os::Stream::errors)), due_(std::chrono::steady_clock::now() + 400ms) {}

void ProgressLine::show(const std::string& activity, double fraction) {
  const std::scoped_lock lock(mutex_);
  const auto now = std::chrono::steady_clock::now();
  if (!enabled_ || now < due_) return;
  due_ = now + 100ms;
  shown_ = true;
  constexpr std::size_t width = 30;
  const double done = fraction > 0 ? std::min(fraction, 1.0) : 0;
  const std::string bar(static_cast<std::size_t>(done * width), '#');
  std::clog << fmt::format("\r{} [{:.<{}}] {:.0f}%\033[K", activity, bar, width, done * 100) << std::flush;
}

void ProgressLine::clear() {
  const std::scoped_lock lock(mutex_);
  if (shown_) std::clog << "\r\033[K" << std::flush;
  shown_ = false;
}

}  // namespace meristem::cli
