#include "core/base/system/files.h"

#include <algorithm>
#include <cerrno>
#include <cstdint>

#include <fcntl.h>
#include <io.h>

#include "core/base/system/windows/win32.h"

namespace meristem::os {
namespace {

OwnHandle open_shared(const std::filesystem::path& path, DWORD access, DWORD creation) {
  constexpr DWORD sharing = FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE;
  return own(CreateFileW(path.c_str(), access, sharing, nullptr, creation, FILE_ATTRIBUTE_NORMAL, nullptr));
}

OpenedFile as_descriptor(OwnHandle file) {
  const int descriptor = _open_osfhandle(reinterpret_cast<std::intptr_t>(file.get()), _O_APPEND | _O_NOINHERIT);
  if (descriptor < 0) return {.fault = EMFILE};
  static_cast<void>(file.release());
  return {descriptor};
}

/// Not every reparse point is a link: files in OneDrive are such points too.
bool is_link(const std::filesystem::path& path) {
  WIN32_FIND_DATAW found{};
  const HANDLE search = FindFirstFileW(path.c_str(), &found);
  if (search == INVALID_HANDLE_VALUE) return false;
  FindClose(search);
  return (found.dwFileAttributes & FILE_ATTRIBUTE_REPARSE_POINT) != 0 && found.dwReserved0 == IO_REPARSE_TAG_SYMLINK;
}

}  // namespace

OpenedFile create_new_file(const std::filesystem::path& path) {
  OwnHandle file = open_shared(path, GENERIC_WRITE, CREATE_NEW);
  return file ? as_descriptor(std::move(file)) : OpenedFile{.fault = last_fault()};
}

OpenedFile hold_file(const std::filesystem::path& path) {
  if (is_link(path)) return {.fault = EACCES};
  OwnHandle file = open_shared(path, GENERIC_READ | GENERIC_WRITE, OPEN_ALWAYS);
  if (!file) return {.fault = last_fault()};
  // A lock here keeps readers out too, so it is on a byte far past the end.
  OVERLAPPED place{};
  place.OffsetHigh = 1U << 30U;
  const bool is_held = !LockFileEx(file.get(), LOCKFILE_EXCLUSIVE_LOCK | LOCKFILE_FAIL_IMMEDIATELY, 0, 1, 0, &place) &&
                       GetLastError() == ERROR_LOCK_VIOLATION;
  FILE_STANDARD_INFO status{};
  GetFileInformationByHandleEx(file.get(), FileStandardInfo, &status, sizeof status);
  return is_held || status.DeletePending ? OpenedFile{.fault = EBUSY} : as_descriptor(std::move(file));
}

int append_to_file(int descriptor, std::string_view bytes) {
  while (!bytes.empty()) {
    const auto size = static_cast<unsigned>(std::min<std::size_t>(bytes.size(), 1U << 30U));
    const int written = _write(descriptor, bytes.data(), size);
    if (written <= 0) return written < 0 ? errno : ENOSPC;
    bytes.remove_prefix(written);
  }
  return 0;
}

int cut_file(int descriptor, std::size_t size) { return _chsize_s(descriptor, static_cast<long long>(size)); }

int flush_file(int descriptor) {
  if (FlushFileBuffers(reinterpret_cast<HANDLE>(_get_osfhandle(descriptor)))) return 0;
  return GetLastError() == ERROR_INVALID_FUNCTION || GetLastError() == ERROR_NOT_SUPPORTED ? 0 : last_fault();
}

int close_file(int descriptor) { return _close(descriptor) == 0 ? 0 : errno; }

int check_writable(const std::filesystem::path& path) {
  // Whoever has it open may have let go by the time that it is replaced.
  if (open_shared(path, GENERIC_WRITE, OPEN_EXISTING)) return 0;
  const int fault = last_fault();
  return fault == EBUSY ? 0 : fault;
}

int replace_file(const std::filesystem::path& draft, const std::filesystem::path& target) {
  // A colon would name a hidden stream of another file.
  if (target.filename().native().find(L':') != std::wstring::npos) return EINVAL;
  // Virus scanners and indexers open every new file for a moment.
  for (DWORD pause_ms = 1; pause_ms < 1000; pause_ms *= 2) {
    if (MoveFileExW(draft.c_str(), target.c_str(), MOVEFILE_REPLACE_EXISTING)) return 0;
    if (const int fault = last_fault(); fault != EBUSY && fault != EACCES) return fault;
    Sleep(pause_ms);
  }
  // Windows says "access denied" of an open file too.
  return check_writable(target) == EACCES ? EACCES : EBUSY;
}

std::FILE* open_sink() { return std::fopen("NUL", "w"); }

}  // namespace meristem::os
