#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "core/base/diagnostic.h"

namespace meristem {

/// The small text that travels beside a file: `oak.dtd.meristem` for `oak.dtd`. Its first lines are the reader's
/// options, as `key = value`. Each `[view NAME]` then heads the lines of a named view.
struct Sidecar {
  /// Key and value are parts of the source's text.
  struct Entry {
    std::string_view key, value;
  };
  struct Section {
    std::string view;  ///< Empty for the reader's options.
    std::vector<Entry> entries;
    Span lines;  ///< With its heading.
  };

  SourcePtr source;
  std::vector<Section> sections;  ///< The first is always that of the reader's options.

  const Section* find(std::string_view view) const;
};

std::filesystem::path sidecar_path(const std::filesystem::path& file);

/// Leaves out the lines that it reports.
Sidecar parse_sidecar(SourcePtr source, Diagnostics& diagnostics);
/// A file that is not there is an empty one. Throws Error if it is there but cannot be read as text.
Sidecar read_sidecar(const std::filesystem::path& path, Diagnostics& diagnostics);

using SidecarLines = std::vector<std::pair<std::string, std::string>>;

/// The text with other lines for one view, or for the reader if `view` is empty. Comments and all other sections stay.
/// A view without lines is removed.
std::string with_section(const Sidecar& sidecar, std::string_view view, const SidecarLines& lines);

}  // namespace meristem
