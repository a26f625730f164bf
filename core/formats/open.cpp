#include "core/formats/open.h"

#include <algorithm>
#include <set>

#include <fmt/format.h>

#include "core/base/text.h"
#include "core/formats/kept_options.h"
#include "core/model/opening.h"

namespace meristem {
namespace {

bool has_extension(const Format& format, const std::filesystem::path& path) {
  return std::ranges::count(format.extensions, to_lower(path.extension().string())) > 0;
}

std::string list_of_ids() {
  std::vector<std::string> ids;
  for (const Format& format : formats()) ids.push_back(format.id);
  return fmt::format("{}", fmt::join(ids, ", "));
}

/// Null if the options leave the choice open.
const Format* chosen_format(const std::filesystem::path& path, const OpenOptions& options) {
  const Format* format = format_called(options.format);
  if (format != nullptr || options.format.empty()) return format;
  throw Error(path, fmt::format("there is no format called '{}'", options.format), "choose from " + list_of_ids());
}

const Format& required_format(const Source& source, const OpenOptions& options) {
  if (const Format* format = chosen_format(source.path(), options)) return *format;
  if (const Format* format = format_for(source)) return *format;
  std::set<std::string> known;
  for (const Format& format : formats()) known.insert(format.extensions.begin(), format.extensions.end());
  throw Error(source.path(), "cannot tell the file's format from its name or its content",
              fmt::format("Meristem reads {}; on the command line, --format chooses from {}", fmt::join(known, " "),
                          list_of_ids()));
}

void check_reader_options(const Format& format, const std::filesystem::path& path, const OpenOptions& options) {
  for (const auto& [key, value] : options.reader) {
    if (const auto fault = fault_of_option(format, key, value)) throw Error(path, fault->message, fault->hint);
  }
}

ModelPtr read_as(const Format& format, const SourcePtr& source, const OpenOptions& options, Diagnostics& diagnostics) {
  check_reader_options(format, source->path(), options);
  return format.read_binary != nullptr ? format.read_binary(source->path(), options, diagnostics)
                                       : format.read(source, options, diagnostics);
}

}  // namespace

const Format* format_for(const std::filesystem::path& path) {
  for (const Format& format : formats()) {
    if (has_extension(format, path)) return &format;
  }
  return nullptr;
}

const Format* format_for(const Source& source, const Format* usual) {
  for (const bool by_name : {true, false}) {
    for (const Format& format : formats()) {
      if (has_extension(format, source.path()) == by_name && format.recognises != nullptr && format.recognises(source))
        return &format;
    }
  }
  return usual != nullptr ? usual : format_for(source.path());
}

const Format* format_called(std::string_view id) {
  for (const Format& format : formats()) {
    if (equal_ignoring_case(format.id, id)) return &format;
  }
  return nullptr;
}

SourcePtr source_for(const std::filesystem::path& path, const OpenOptions& options) {
  const Format* format = options.format.empty() ? format_for(path) : chosen_format(path, options);
  return format != nullptr && format->read_binary != nullptr ? std::make_shared<Source>(path, "") : read_source(path);
}

OpenOptions with_kept_options(const Source& source, OpenOptions options, Diagnostics& diagnostics) {
  const Sidecar sidecar = read_sidecar(sidecar_path(source.path()), diagnostics);
  if (sidecar.sections.front().entries.empty()) return options;
  options.files.note(sidecar.source->path());
  options.reader = kept_options(sidecar, required_format(source, options), diagnostics, options.reader);
  return options;
}

Opened open_model(const SourcePtr& source, const OpenOptions& options) {
  return attempt_to_open(source->path(), options, [&](const OpenOptions& own, Diagnostics& diagnostics) {
    return read_as(required_format(*source, own), source, own, diagnostics);
  });
}

Opened open_model(const std::filesystem::path& path, const OpenOptions& options) {
  return attempt_to_open(path, options, [&](const OpenOptions& own, Diagnostics& diagnostics) {
    const SourcePtr source = source_for(path, own);
    const OpenOptions kept = with_kept_options(*source, own, diagnostics);
    return diagnostics.has_errors() ? nullptr : read_as(required_format(*source, own), source, kept, diagnostics);
  });
}

}  // namespace meristem
