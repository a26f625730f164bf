#include "core/base/system/recode.h"

#include <climits>
#include <cstring>

#include "core/base/system/windows/win32.h"

namespace meristem::os {
namespace {

bool is_utf16(CodePage page) { return page == CodePage::utf16_le || page == CodePage::utf16_be; }

UINT number_of(CodePage page) {
  if (page == CodePage::windows_1252) return 1252;
  if (page == CodePage::shift_jis) return 932;
  return page == CodePage::dos_437 ? 437 : CP_UTF8;
}

void swap_halves(std::wstring& wide) {
  for (wchar_t& unit : wide) unit = static_cast<wchar_t>(unit << 8U | unit >> 8U);
}

std::optional<std::wstring> decoded(std::string_view bytes, CodePage page) {
  if (is_utf16(page)) {
    if (bytes.size() % 2 != 0) return std::nullopt;
    std::wstring wide(bytes.size() / 2, L'\0');
    std::memcpy(wide.data(), bytes.data(), bytes.size());
    if (page == CodePage::utf16_be) swap_halves(wide);
    return wide;
  }
  std::wstring wide(bytes.size(), L'\0');
  const int size = static_cast<int>(bytes.size());
  wide.resize(MultiByteToWideChar(number_of(page), MB_ERR_INVALID_CHARS, bytes.data(), size, wide.data(), size));
  return wide.empty() ? std::nullopt : std::optional(std::move(wide));
}

std::optional<std::string> encoded(std::wstring wide, CodePage page) {
  if (is_utf16(page)) {
    if (page == CodePage::utf16_be) swap_halves(wide);
    return std::string(reinterpret_cast<const char*>(wide.data()), 2 * wide.size());
  }
  BOOL is_lacking = FALSE;
  const bool is_utf8 = page == CodePage::utf8;
  const auto write = [&](char* bytes, std::size_t room) {
    return WideCharToMultiByte(number_of(page), is_utf8 ? WC_ERR_INVALID_CHARS : WC_NO_BEST_FIT_CHARS, wide.data(),
                               static_cast<int>(wide.size()), bytes, static_cast<int>(room), nullptr,
                               is_utf8 ? nullptr : &is_lacking);
  };
  std::string bytes(write(nullptr, 0), '\0');
  if (bytes.empty() || write(bytes.data(), bytes.size()) == 0 || is_lacking) return std::nullopt;
  return bytes;
}

std::optional<std::string> convert(std::string_view bytes, CodePage from, CodePage to) {
  if (bytes.empty()) return std::string();
  auto wide = bytes.size() <= INT_MAX ? decoded(bytes, from) : std::nullopt;
  if (!wide) return std::nullopt;
  // Windows passes the five bytes that 1252 lacks as control characters. They are what gives a DOS file away.
  const bool is_western = from == CodePage::windows_1252 || to == CodePage::windows_1252;
  if (is_western && wide->find_first_of(L"\x81\x8D\x8F\x90\x9D") != std::wstring::npos) return std::nullopt;
  return encoded(std::move(*wide), to);
}

}  // namespace

std::optional<std::string> to_utf8(std::string_view bytes, CodePage page) {
  return convert(bytes, page, CodePage::utf8);
}

std::optional<std::string> from_utf8(std::string_view text, CodePage page) {
  return convert(text, CodePage::utf8, page);
}

}  // namespace meristem::os
