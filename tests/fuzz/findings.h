#pragma once

#include <functional>
#include <string_view>

#include "core/base/diagnostic.h"

namespace meristem::fuzz {

/// A fault of Meristem's that is no crash. The fuzzer keeps the first input for each `what`, and goes on.
struct Finding : std::runtime_error {
  using std::runtime_error::runtime_error;
};

void require(bool holds, const std::string& what);

/// Each must be readable text that names a file. Its place and its fix must lie in `source`, if it is about that.
void check_messages(const Diagnostics& diagnostics, const Source& source);

/// Runs a reader, which may refuse its input or be cancelled, and checks what it says.
void attempt(const Source& source, const std::function<void(Diagnostics&)>& read);

}  // namespace meristem::fuzz
