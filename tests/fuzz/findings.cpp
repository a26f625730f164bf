#include "tests/fuzz/findings.h"

#include <algorithm>
#include <bit>

#include "core/base/control.h"
#include "core/base/text.h"

namespace meristem::fuzz {
namespace {

bool has_whole_characters(std::string_view text) {
  int awaited = 0;
  for (const char c : text) {
    if (continues_character(c) != (awaited > 0)) return false;
    awaited = awaited > 0 ? awaited - 1 : std::countl_one(static_cast<unsigned char>(c)) - 1;
  }
  return awaited <= 0;
}

/// Without what the message quotes, so that one fault counts once.
std::string gist_of(const Diagnostic& said) {
  return said.message.substr(0, std::min<std::size_t>(said.message.find_first_of("'\"0123456789"), 30));
}

}  // namespace

void require(bool holds, const std::string& what) {
  if (!holds) throw Finding(what);
}

void check_messages(const Diagnostics& diagnostics, const Source& source) {
  for (const Diagnostic& said : diagnostics) {
    const auto demand = [&said](bool holds, const char* fault) {
      if (!holds) throw Finding(fault + gist_of(said));
    };
    demand(!said.message.empty() && has_whole_characters(to_string(said)), "a message is garbled: ");
    demand(!said.file.empty() || source.path().empty(), "a message names no file: ");
    if (said.file != source.path()) continue;
    const auto lies_within = [&](Span span) { return span.begin <= span.end && span.end <= source.text().size(); };
    demand(lies_within(said.span), "a message points outside its file: ");
    if (!said.fix) continue;
    std::size_t reached = 0;
    for (const Fix::Edit& edit : said.fix->edits) {
      demand(lies_within(edit.span) && edit.span.begin >= reached, "a fix is out of order: ");
      reached = edit.span.end;
    }
  }
}

void attempt(const Source& source, const std::function<void(Diagnostics&)>& read) {
  Diagnostics diagnostics;
  try {
    read(diagnostics);
  } catch (const Error& error) {
    diagnostics.add(error.diagnostic());
  } catch (const Cancelled&) {
    return;
  }
  check_messages(diagnostics, source);
}

}  // namespace meristem::fuzz
