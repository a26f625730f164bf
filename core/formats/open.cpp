#include "core/formats/open.h"

#include <algorithm>

#include <fmt/format.h>

#include "core/base/text.h"

namespace meristem {
namespace {

const Format& required_format(const std::filesystem::path& path) {
  if (const Format* format = format_for(path)) return *format;
  std::vector<std::string> known;
  for (const Format& format : formats()) known.insert(known.end(), format.extensions.begin(), format.extensions.end());
  throw Error(path, "cannot tell the file's format from its name",
              fmt::format("Meristem reads {}", fmt::join(known, " ")));
}

void check_reader_options(const Format& format, const Source& source, const OpenOptions& options) {
  std::vector<std::string> keys;
  for (const ReaderOption& option : format.options) keys.push_back(option.key);
  for (const auto& [key, value] : options.reader) {
    const auto found = std::find(keys.begin(), keys.end(), key);
    if (found == keys.end()) {
      throw Error(source.path(), fmt::format("this format has no option '{}'", key),
                  keys.empty() ? "it has no options" : fmt::format("its options are {}", fmt::join(keys, ", ")));
    }
    const auto& choices = format.options[found - keys.begin()].choices;
    if (!choices.empty() && std::find(choices.begin(), choices.end(), value) == choices.end()) {
      throw Error(source.path(), fmt::format("the option '{}' cannot be '{}'", key, value),
                  fmt::format("choose from {}", fmt::join(choices, ", ")));
    }
  }
}

void check_constants(const Model& model, const Source& source, const OpenOptions& options) {
  if (options.constants.empty()) return;
  std::vector<std::string> names;
  for (const auto& constant : model.outline().constants) names.push_back(constant.name);
  for (const auto& [name, value] : options.constants) {
    if (std::find(names.begin(), names.end(), name) != names.end()) continue;
    throw Error(source.path(), fmt::format("there is no constant '{}' to set", name),
                names.empty() ? "this file has none" : fmt::format("its constants are {}", fmt::join(names, ", ")));
  }
}

}  // namespace

const Format* format_for(const std::filesystem::path& path) {
  const std::string extension = to_lower(path.extension().string());
  for (const Format& format : formats()) {
    if (std::count(format.extensions.begin(), format.extensions.end(), extension) > 0) return &format;
  }
  return nullptr;
}

Opened open_model(const SourcePtr& source, const OpenOptions& options) {
  Opened opened;
  try {
    const Format& format = required_format(source->path());
    check_reader_options(format, *source, options);
    opened.model = format.read(source, options, opened.diagnostics);
    if (!opened.diagnostics.has_errors()) check_constants(*opened.model, *source, options);
  } catch (const Error& error) {
    opened.diagnostics.add(error.diagnostic());
  } catch (const std::bad_alloc&) {
    opened.diagnostics.add(unlocated(Severity::error, source->path(), "there is not enough memory to open this file"));
  }
  if (opened.diagnostics.has_errors()) opened.model = nullptr;
  return opened;
}

Opened open_model(const std::filesystem::path& path, const OpenOptions& options) {
  try {
    return open_model(read_source(path), options);
  } catch (const Error& error) {
    Opened failed;
    failed.diagnostics.add(error.diagnostic());
    return failed;
  }
}

}  // namespace meristem
