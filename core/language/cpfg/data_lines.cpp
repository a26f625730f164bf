#include "core/language/cpfg/data_lines.h"

#include <fmt/format.h>

#include "core/base/diagnostic.h"
#include "core/base/text.h"

namespace meristem::cpfg {

std::vector<double> numbers_in(std::string_view line) {
  std::vector<double> numbers;
  for (std::size_t at = 0; at < line.size();) {
    const std::size_t end = std::min(line.find_first_of(" \t,:", at), line.size());
    const auto number = parse_number(line.substr(at, end - at));
    if (number && std::abs(*number) < 1e12) numbers.push_back(*number);
    at = end + 1;
  }
  return numbers;
}

bool starts_with_number(std::string_view line) {
  return !numbers_in(line.substr(0, line.find_first_of(" \t,:"))).empty();
}

std::string_view DataLines::peek() {
  while (next_ <= source_.line_count() && trim(source_.line(next_)).empty()) ++next_;
  return next_ <= source_.line_count() ? trim(source_.line(next_)) : std::string_view();
}

std::string_view DataLines::take() {
  const std::string_view line = peek();
  if (line.empty()) fail("the file ends too soon");
  ++next_;
  last_ = source_.span_of(line);
  return line;
}

DataLines::Header DataLines::header(std::string_view last) {
  Header entries;
  while (!peek().empty() && !starts_with_number(peek())) {
    const std::string_view line = take();
    const std::size_t colon = std::min(line.find(':'), line.size() - 1);
    const std::string key = to_lower(trim(line.substr(0, colon)));
    entries[key] = trim(line.substr(colon + 1));
    if (key == last) break;
  }
  return entries;
}

double DataLines::number_in(const Header& header, const std::string& key) const {
  const auto found = header.find(key);
  const std::vector<double> numbers = found == header.end() ? std::vector<double>() : numbers_in(found->second);
  if (numbers.empty()) fail(fmt::format("a line '{}: ...' with a number is missing before here", key));
  return numbers[0];
}

std::vector<double> DataLines::numbers(std::size_t least) {
  std::vector<double> found = numbers_in(take());
  if (found.size() < least) fail(fmt::format("this line should hold {} numbers, but has {}", least, found.size()));
  return found;
}

void DataLines::fail(std::string message) const { throw Error(source_, last_, std::move(message)); }

}  // namespace meristem::cpfg
