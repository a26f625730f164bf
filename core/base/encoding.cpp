#include "core/base/encoding.h"

#include <algorithm>
#include <cstdint>

#include "core/base/code_pages.h"
#include "core/base/system/recode.h"

namespace meristem {
namespace {

constexpr std::string_view utf8_mark = "\xEF\xBB\xBF";
constexpr char dos_end = '\x1A';

os::CodePage page_of(Encoding encoding) {
  switch (encoding) {
    case Encoding::utf16_le:
    case Encoding::utf16_le_bare:
      return os::CodePage::utf16_le;
    case Encoding::utf16_be:
    case Encoding::utf16_be_bare:
      return os::CodePage::utf16_be;
    case Encoding::windows_1252:
      return os::CodePage::windows_1252;
    case Encoding::shift_jis:
      return os::CodePage::shift_jis;
    case Encoding::dos_437:
      return os::CodePage::dos_437;
    default:
      return os::CodePage::utf8;
  }
}

std::string_view byte_order_mark(Encoding encoding) {
  if (encoding == Encoding::utf8_bom || encoding == Encoding::utf8_bom_with_strays) return utf8_mark;
  if (encoding == Encoding::utf16_le) return "\xFF\xFE";
  return encoding == Encoding::utf16_be ? "\xFE\xFF" : "";
}

Encoding marked_encoding(std::string_view bytes) {
  for (const Encoding encoding : {Encoding::utf8_bom, Encoding::utf16_le, Encoding::utf16_be}) {
    if (bytes.starts_with(byte_order_mark(encoding))) return encoding;
  }
  // Without a mark, UTF-16 shows by the zero half of its Latin letters.
  const std::size_t pairs = std::min<std::size_t>(bytes.size() / 2, 1000);
  std::size_t zeros[2] = {0, 0};
  for (std::size_t i = 0; i < 2 * pairs; ++i) zeros[i % 2] += bytes[i] == '\0' ? 1 : 0;
  if (2 * zeros[1] > pairs) return Encoding::utf16_le_bare;
  return 2 * zeros[0] > pairs ? Encoding::utf16_be_bare : Encoding::utf8;
}

/// Rewrites every line end as LF, and returns the kind that came first.
LineEnd unify_line_ends(std::string& text) {
  const std::size_t first_return = text.find('\r');
  if (first_return == std::string::npos) return LineEnd::lf;
  LineEnd first = text[first_return + 1] == '\n' ? LineEnd::crlf : LineEnd::cr;
  if (text.find('\n') < first_return) first = LineEnd::lf;
  std::size_t out = first_return;
  for (std::size_t in = first_return; in < text.size(); ++in) {
    if (text[in] == '\r' && text[in + 1] == '\n') continue;
    text[out++] = text[in] == '\r' ? '\n' : text[in];
  }
  text.resize(out);
  return first;
}

bool is_ascii(std::string_view bytes) {
  unsigned seen = 0;
  for (const char byte : bytes) seen |= static_cast<unsigned char>(byte);
  return seen < 0x80;
}

/// For bytes that were taken for UTF-8, and are not. Sets the encoding that they were read in.
std::optional<std::string> from_code_page(std::string_view bytes, Encoding& encoding) {
  if (encoding == Encoding::utf8_bom || has_utf8_line(bytes)) {
    encoding = encoding == Encoding::utf8_bom ? Encoding::utf8_bom_with_strays : Encoding::utf8_with_strays;
    return escape_stray_bytes(bytes);
  }
  for (const Encoding page : {Encoding::shift_jis, Encoding::windows_1252, Encoding::dos_437}) {
    if (page == Encoding::shift_jis && !has_japanese_word(bytes)) continue;
    auto text = os::to_utf8(bytes, page_of(page));
    // Shift-JIS has two codes for some characters, of which saving would keep only one.
    if (!text || (page == Encoding::shift_jis && os::from_utf8(*text, page_of(page)) != bytes)) continue;
    encoding = page;
    return text;
  }
  return std::nullopt;
}

}  // namespace

std::optional<DecodedText> decode_text(std::string bytes) {
  Encoding encoding = marked_encoding(bytes);
  bytes.erase(0, byte_order_mark(encoding).size());
  if (encoding != Encoding::utf8 || !is_ascii(bytes)) {
    auto text = os::to_utf8(bytes, page_of(encoding));
    if (!text && (encoding == Encoding::utf8 || encoding == Encoding::utf8_bom)) text = from_code_page(bytes, encoding);
    if (!text) return std::nullopt;
    bytes = std::move(*text);
  }
  const bool has_dos_end = bytes.ends_with(dos_end);
  if (has_dos_end) bytes.pop_back();
  if (bytes.find('\0') != std::string::npos) return std::nullopt;
  const LineEnd line_end = unify_line_ends(bytes);
  return DecodedText{std::move(bytes), {encoding, line_end, has_dos_end}};
}

std::optional<std::string> encode_text(std::string_view text, TextStyle style) {
  std::string lines;
  lines.reserve(text.size());
  for (const char c : text) {
    if (c == '\n' && style.line_end != LineEnd::lf) lines += '\r';
    if (c != '\n' || style.line_end != LineEnd::cr) lines += c;
  }
  if (style.has_dos_end) lines += dos_end;
  const bool has_strays =
      style.encoding == Encoding::utf8_with_strays || style.encoding == Encoding::utf8_bom_with_strays;
  auto bytes = has_strays ? restore_stray_bytes(lines) : os::from_utf8(lines, page_of(style.encoding));
  // The system may write a look-alike for a few characters that Shift-JIS lacks.
  if (bytes && style.encoding == Encoding::shift_jis && os::to_utf8(*bytes, page_of(style.encoding)) != lines)
    return std::nullopt;
  if (bytes) bytes->insert(0, byte_order_mark(style.encoding));
  return bytes;
}

}  // namespace meristem
