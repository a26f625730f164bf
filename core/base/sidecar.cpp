#include "core/base/sidecar.h"

#include <algorithm>

#include <fmt/format.h>

#include "core/base/text.h"

namespace meristem {
namespace {

/// Empty unless the line is `[view NAME]`.
std::string_view view_headed_by(std::string_view line) {
  constexpr std::string_view start = "[view ";
  if (!line.starts_with(start) || !line.ends_with(']')) return {};
  return trim(line.substr(start.size(), line.size() - start.size() - 1));
}

}  // namespace

const Sidecar::Section* Sidecar::find(std::string_view view) const {
  const auto found = std::ranges::find(sections, view, &Section::view);
  return found == sections.end() ? nullptr : &*found;
}

std::filesystem::path sidecar_path(const std::filesystem::path& file) {
  return std::filesystem::path(file) += ".meristem";
}

Sidecar parse_sidecar(SourcePtr source, Diagnostics& diagnostics) {
  constexpr std::size_t most_views = 1000;
  Sidecar sidecar{std::move(source), {{}}};
  const Source& text = *sidecar.source;
  bool is_skipping = false;  // The lines under a bad heading belong to no section.
  for (int number = 1; number <= text.line_count(); ++number) {
    const std::string_view line = trim(text.line(number));
    if (line.empty()) continue;
    const Span whole = text.span_of(text.line(number));
    if (line.starts_with('[')) {
      const std::string_view view = view_headed_by(line);
      is_skipping = true;
      if (view.empty()) {
        diagnostics.error(text, whole, "this is not the heading of a view",
                          "write [view NAME]; the reader's options come first, and have no heading");
      } else if (sidecar.find(view) != nullptr) {
        diagnostics.error(text, text.span_of(view), "there is a view of this name already", "rename one of the two");
      } else if (sidecar.sections.size() > most_views) {
        diagnostics.error(text, whole, fmt::format("this is past the limit of {} views", with_thousands(most_views)));
      } else {
        sidecar.sections.push_back({std::string(view), {}, whole});
        is_skipping = false;
      }
    } else if (!line.starts_with('#') && !is_skipping) {
      const std::size_t equals = line.find('=');
      if (equals == 0 || equals == std::string_view::npos) {
        diagnostics.error(text, whole, "this line sets nothing", "write a name and its value, as in: unit = cm");
      } else {
        sidecar.sections.back().entries.push_back({trim(line.substr(0, equals)), trim(line.substr(equals + 1))});
      }
    }
    if (!is_skipping) {
      sidecar.sections.back().lines.end =
          static_cast<std::uint32_t>(std::min<std::size_t>(whole.end + 1, text.text().size()));
    }
  }
  return sidecar;
}

Sidecar read_sidecar(const std::filesystem::path& path, Diagnostics& diagnostics) {
  std::error_code ignored;
  return parse_sidecar(exists(path, ignored) ? read_source(path) : std::make_shared<Source>(path, ""), diagnostics);
}

std::string with_section(const Sidecar& sidecar, std::string_view view, const SidecarLines& lines) {
  const std::string& text = sidecar.source->text();
  const Sidecar::Section* old = sidecar.find(view);
  const Span place = old != nullptr ? old->lines : Span::of(text.size(), text.size());
  std::string section;
  if (view.empty() || !lines.empty()) {
    if (!view.empty()) section = fmt::format("[view {}]\n", printable(view));
    for (std::string_view rest = sidecar.source->at(place); !rest.empty();) {
      const std::string_view line = rest.substr(0, rest.find('\n'));
      if (trim(line).starts_with('#')) section.append(line) += '\n';
      rest.remove_prefix(std::min(line.size() + 1, rest.size()));
    }
    for (const auto& [key, value] : lines) section += fmt::format("{} = {}\n", key, printable(value));
  }
  std::string changed;
  const std::string_view whole = text;
  for (const std::string_view part :
       {whole.substr(0, place.begin), std::string_view(section), whole.substr(place.end)}) {
    if (!trim(part).empty()) changed.append(changed.empty() ? "" : "\n").append(trim(part)) += '\n';
  }
  return changed;
}

}  // namespace meristem
