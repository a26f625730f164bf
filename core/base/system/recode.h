#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace meristem::os {

enum class CodePage { utf8, utf16_le, utf16_be, windows_1252, shift_jis, dos_437 };

/// Nothing if the bytes are not valid in that code page.
std::optional<std::string> to_utf8(std::string_view bytes, CodePage page);
/// Nothing if the code page lacks a character, though Shift-JIS may put a look-alike.
std::optional<std::string> from_utf8(std::string_view text, CodePage page);

}  // namespace meristem::os
