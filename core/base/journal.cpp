#include "core/base/journal.h"

#include <cerrno>
#include <cstring>

#include <fmt/format.h>

#include "core/base/diagnostic.h"
#include "core/base/system/files.h"

namespace meristem {

Journal::Journal(std::filesystem::path path) : path_(std::move(path)) {
  const os::OpenedFile held = os::hold_file(path_);
  if (held.fault == EBUSY)
    throw Error(path_, "another process is at work on this file", "wait until it ends, or stop it");
  if (held.fault != 0) fail(held.fault);
  descriptor_ = held.descriptor;
}

Journal::~Journal() { os::close_file(descriptor_); }

void Journal::fail(int code) const {
  throw Error(path_, fmt::format("cannot keep the work in this file: {}", std::strerror(code)));
}

void Journal::cut_to(std::size_t size) {
  if (const int fault = os::cut_file(descriptor_, size)) fail(fault);
}

void Journal::append(std::string_view bytes) {
  if (const int fault = os::append_to_file(descriptor_, bytes)) fail(fault);
}

}  // namespace meristem
