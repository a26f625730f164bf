#pragma once

#include <optional>
#include <vector>

#include "core/base/control.h"
#include "core/plant/plant.h"

namespace meristem::ui {

/// Carries places from one state of a text to another. A plant may be a few keystrokes older than the editor's text.
class TextShift {
 public:
  TextShift(const Source& from, const Source& to);

  /// A span that reaches into the edited part is stretched to cover all that took its place.
  Span operator()(Span span) const;

 private:
  std::size_t same_until_ = 0;
  std::size_t old_resumes_ = 0;
  std::size_t new_resumes_ = 0;
};

/// A place in one state of a text.
struct TextPlace {
  SourcePtr source;
  std::size_t offset = 0;
  bool operator==(const TextPlace&) const = default;
};

/// The rows, ascending, of the organs that the rule or survey line at `place` made or drew.
std::vector<std::uint32_t> organs_from(const Plant& plant, const TextPlace& place, const Control& control);

/// The row in `to` of what was row `organ` in `from`, if it can be told.
std::optional<std::size_t> same_organ(const Plant& from, std::size_t organ, const Plant& to);

}  // namespace meristem::ui
