#pragma once

#include <map>
#include <string>
#include <vector>

#include "core/base/source.h"

namespace meristem::cpfg {

/// Reads the lines of a function, contour or surface file, passing over empty ones. Methods throw Error.
class DataLines {
 public:
  using Header = std::map<std::string, std::string>;

  explicit DataLines(const Source& source) : source_(source) {}

  /// The next line, trimmed; empty at the end.
  std::string_view peek();
  std::string_view take();
  /// The `key: value` lines up to the first that starts with a number, or up to and including `last`.
  Header header(std::string_view last = {});
  /// The first number of a header's entry.
  double number_in(const Header& header, const std::string& key) const;
  /// All the numbers of the next line, of which there must be at least `least`. Words between them are passed over.
  std::vector<double> numbers(std::size_t least);

  /// Blames the line that was taken last.
  [[noreturn]] void fail(std::string message) const;

 private:
  const Source& source_;
  int next_ = 1;
  Span last_;
};

/// The numbers in a line, whatever stands between them.
std::vector<double> numbers_in(std::string_view line);
bool starts_with_number(std::string_view line);

}  // namespace meristem::cpfg
