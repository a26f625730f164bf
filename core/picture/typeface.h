#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <string_view>

namespace meristem {

/// DejaVu Sans at one size, and other installed fonts for the letters that it lacks. FreeType and Fontconfig are
/// loaded only now, because linking them would slow every start. One thread may use it at a time.
class Typeface {
 public:
  /// `size` is in pixels. Throws Error if FreeType or every font is missing.
  explicit Typeface(double size);
  Typeface(const Typeface&) = delete;
  Typeface& operator=(const Typeface&) = delete;
  ~Typeface();

  /// Takes a pixel, counted right and down from the start of the baseline, and how much of it is covered.
  using Ink = std::function<void(int x, int y, std::uint8_t cover)>;

  /// Sets a line of UTF-8, and returns its width. Without `ink` it only measures.
  double set(std::string_view text, const Ink& ink = {});

 private:
  class Fonts;
  std::unique_ptr<Fonts> fonts_;
};

}  // namespace meristem
