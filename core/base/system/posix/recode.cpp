#include "core/base/system/recode.h"

#include <cerrno>
#include <cstdint>

#include <iconv.h>

namespace meristem::os {
namespace {

const char* iconv_name(CodePage page) {
  switch (page) {
    case CodePage::utf16_le:
      return "UTF-16LE";
    case CodePage::utf16_be:
      return "UTF-16BE";
    case CodePage::windows_1252:
      return "WINDOWS-1252";
    case CodePage::shift_jis:
      return "CP932";
    case CodePage::dos_437:
      return "IBM437";
    default:
      return "UTF-8";
  }
}

std::optional<std::string> convert(std::string_view bytes, CodePage from, CodePage to) {
  iconv_t converter = iconv_open(iconv_name(to), iconv_name(from));
  if (reinterpret_cast<std::intptr_t>(converter) == -1) return std::nullopt;
  std::string result;
  std::string chunk(std::size_t{1} << 16U, '\0');
  char* in = const_cast<char*>(bytes.data());
  std::size_t in_left = bytes.size();
  bool valid = true;
  while (valid && in_left > 0) {
    char* out = chunk.data();
    std::size_t out_left = chunk.size();
    const std::size_t look_alikes = iconv(converter, &in, &in_left, &out, &out_left);
    valid = look_alikes == 0 || (look_alikes == static_cast<std::size_t>(-1) && errno == E2BIG);
    result.append(chunk.data(), out);
  }
  iconv_close(converter);
  return valid ? std::optional(std::move(result)) : std::nullopt;
}

}  // namespace

std::optional<std::string> to_utf8(std::string_view bytes, CodePage page) {
  return convert(bytes, page, CodePage::utf8);
}

std::optional<std::string> from_utf8(std::string_view text, CodePage page) {
  return convert(text, CodePage::utf8, page);
}

}  // namespace meristem::os
