#pragma once

#include <ostream>
#include <string>
#include <unordered_map>

#include <fmt/format.h>

#include "core/base/control.h"

namespace meristem {

/// Gathers formatted text, and hands it to a stream in blocks.
class TextOutput {
 public:
  TextOutput(std::ostream& out, const Control& control, std::size_t rows) : out_(out), control_(control), rows_(rows) {}

  template <typename... Values>
  void print(fmt::format_string<Values...> format, Values&&... values) {
    fmt::format_to(fmt::appender(buffer_), format, std::forward<Values>(values)...);
  }
  void put(std::string_view text) { buffer_.append(text); }

  /// Call it after each of the rows, so that progress is reported and a cancel is heard.
  void end_row() {
    ++done_;
    if (buffer_.size() < 1U << 16U) return;
    flush();
    control_.report(static_cast<double>(done_) / static_cast<double>(rows_));
  }
  /// Call it at the end.
  void flush() {
    out_.write(buffer_.data(), static_cast<std::streamsize>(buffer_.size()));
    buffer_.clear();
  }

 private:
  std::ostream& out_;
  const Control& control_;
  std::size_t rows_, done_ = 0;
  fmt::memory_buffer buffer_;
};

/// Hands out each name once; a repeated one gets _2, _3 and so on.
class UniqueNames {
 public:
  std::string take(const std::string& wanted) {
    std::string name = wanted;
    while (!uses_.try_emplace(name, 1).second) name = fmt::format("{}_{}", wanted, ++uses_[wanted]);
    return name;
  }

 private:
  std::unordered_map<std::string, std::size_t> uses_;
};

}  // namespace meristem
