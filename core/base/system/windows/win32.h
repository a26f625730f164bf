#pragma once

#include <memory>
#include <string>
#include <string_view>

#ifndef NOMINMAX
#define NOMINMAX
#endif
#define WIN32_LEAN_AND_MEAN
#include <windows.h>

/// What the sources for Windows share.
namespace meristem::os {

/// Between UTF-8 and Windows' own UTF-16. What is not valid becomes U+FFFD.
std::wstring widen(std::string_view text);
std::string narrow(std::wstring_view text);

/// GetLastError() as the nearest value of errno.
int last_fault();

struct HandleCloser {
  void operator()(HANDLE handle) const { CloseHandle(handle); }
};
using OwnHandle = std::unique_ptr<void, HandleCloser>;

/// Null for either of Windows' two ways to fail.
inline OwnHandle own(HANDLE handle) { return OwnHandle(handle == INVALID_HANDLE_VALUE ? nullptr : handle); }

}  // namespace meristem::os
