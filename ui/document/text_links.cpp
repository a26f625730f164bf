#include "ui/document/text_links.h"

#include <algorithm>

namespace meristem::ui {

TextShift::TextShift(const Source& from, const Source& to) {
  const std::string& a = from.text();
  const std::string& b = to.text();
  if (&a == &b) {
    same_until_ = old_resumes_ = new_resumes_ = a.size();
    return;
  }
  same_until_ = std::mismatch(a.begin(), a.end(), b.begin(), b.end()).first - a.begin();
  const auto head = static_cast<std::ptrdiff_t>(same_until_);
  const auto tail = std::mismatch(a.rbegin(), a.rend() - head, b.rbegin(), b.rend() - head).first - a.rbegin();
  old_resumes_ = a.size() - tail;
  new_resumes_ = b.size() - tail;
}

Span TextShift::operator()(Span span) const {
  const auto shifted = [this](std::size_t offset) { return offset - old_resumes_ + new_resumes_; };
  const std::size_t begin = span.begin <= same_until_    ? span.begin
                            : span.begin >= old_resumes_ ? shifted(span.begin)
                                                         : same_until_;
  const std::size_t end = span.end >= old_resumes_  ? shifted(span.end)
                          : span.end <= same_until_ ? span.end
                                                    : new_resumes_;
  return Span::of(begin, std::max(begin, end));
}

std::vector<std::uint32_t> organs_from(const Plant& plant, const TextPlace& place, const Control& control) {
  if (!place.source || plant.sources.empty()) return {};
  const std::size_t offset = TextShift(*place.source, *plant.sources[0])(Span::of(place.offset, place.offset)).begin;
  std::vector<char> is_there(plant.origins.size());
  std::transform(plant.origins.begin(), plant.origins.end(), is_there.begin(), [offset](const Origin& origin) {
    return origin.file == 0 && (origin.made.touches(offset) || origin.drawn.touches(offset));
  });
  std::vector<std::uint32_t> rows;
  if (std::count(is_there.begin(), is_there.end(), 1) == 0) return rows;
  for (std::uint32_t row = 0; row < plant.organs.size(); ++row) {
    if (row % 65536 == 0) control.check();
    if (is_there[plant.organs[row].origin] != 0) rows.push_back(row);
  }
  return rows;
}

std::optional<std::size_t> same_organ(const Plant& from, std::size_t organ, const Plant& to) {
  if (from.organs.size() == to.organs.size() && from.organs[organ].parent == to.organs[organ].parent) return organ;
  if (from.names.empty() || from.names[organ].empty()) return std::nullopt;
  const auto found = std::find(to.names.begin(), to.names.end(), from.names[organ]);
  if (found == to.names.end()) return std::nullopt;
  return found - to.names.begin();
}

}  // namespace meristem::ui
