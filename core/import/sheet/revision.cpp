#include "core/import/sheet/revision.h"

#include <algorithm>

#include <fmt/format.h>

#include "core/base/text.h"
#include "core/import/dtd/mends.h"

namespace meristem::sheet {
namespace {

[[noreturn]] void refuse_entry(std::string_view entry, Column column, std::string hint) {
  throw Error(
      {}, fmt::format("'{:.60}' does not fit the column {}", entry, column_titles[static_cast<std::size_t>(column)]),
      std::move(hint));
}

std::string checked_name(std::string_view name, Column column) {
  const auto breaks_name = [](char c) { return static_cast<unsigned char>(c) <= ' ' || c == '{' || c == '<'; };
  if (name.empty()) throw Error({}, "a unit needs a name");
  if (std::ranges::any_of(name, breaks_name) || name.find("\u00A0") != name.npos || name.starts_with('\\') ||
      name.starts_with('#') || name.starts_with("```")) {
    refuse_entry(name, column, "a name has no blank, { or <, and does not start with # or \\");
  }
  return std::string(name);
}

/// Has the reader itself try the fields, on a line of their own.
void check_fields(std::string_view entry, Column column, const std::string& words) {
  constexpr std::string_view wanted[] = {
      "it takes a number, or Q3 for three short shoots",
      "it takes a distance from the mother's base, or I2 for her second node from the tip",
      "it takes degrees",
      "it takes degrees, or R1 to R8",
      "it takes a number",
      "it takes a whole number",
      "it takes the fields that have no column, such as V, E6 or J2"};
  const bool is_length = column == Column::length;
  const Source trial({}, is_length ? fmt::format("a {} ##", words) : "a L1 ## " + words);
  Diagnostics said;
  dtd::Scanner reader(trial, said);
  reader.next_line();
  read_unit(reader, trial, said);
  if (said.has_errors() && said[0].hint.empty()) refuse_entry(entry, column, said[0].message);
  dtd::Scanner scanner(trial, said);
  scanner.next_line();
  std::vector<dtd::LineParts::Part> parts = read_parts(scanner, trial).parts;
  if (!is_length) parts.erase(parts.begin());
  const bool fits = std::ranges::all_of(parts, [column](const auto& part) { return column_of(part.field) == column; });
  if (!said.empty() || !fits || parts.empty() || (column != Column::other && parts.size() > 1) ||
      words.find_first_of("{<(\n") != words.npos) {
    refuse_entry(entry, column, std::string(wanted[static_cast<std::size_t>(column) - 2]));
  }
}

/// What stands in the text for an entry.
std::string words_for(Column column, std::string_view entry) {
  entry = trim(entry);
  if (column == Column::name) return checked_name(entry, column);
  if (column == Column::mother) {
    if (entry.starts_with('#')) entry.remove_prefix(1);
    return entry.empty() || entry == "#" ? "##" : '#' + checked_name(entry, column);
  }
  if (entry.empty()) return column == Column::length ? "L" : "";
  std::string words(entry);
  if (column != Column::other) {
    const bool is_estimate = entry.starts_with('~');
    std::string_view number = trim(entry.substr(is_estimate ? 1 : 0));
    if (number.ends_with("°")) number.remove_suffix(std::string_view("°").size());
    const std::string_view sign = dtd::info(usual_field(column)).sign;
    if (const auto value = parse_decimal(number))
      words = fmt::format("{}{}", is_estimate ? to_lower(sign) : sign, *value);
    // The reader passes over "mm" after a number, whatever the survey's unit.
    if (words.ends_with("mm")) refuse_entry(entry, column, "write the number alone, in the survey's unit");
  }
  check_fields(entry, column, words);
  return words;
}

}  // namespace

void Revision::change(std::size_t row, const Entries& entries) {
  const dtd::LineParts line = sheet_.parts(row);
  const Row before = sheet_.row(row);
  // In the order of a line, so that fields which are missing at one place are put there in that order.
  for (const Column column : {Column::name, Column::length, Column::mother, Column::position, Column::angle,
                              Column::direction, Column::diameter, Column::leaves, Column::other}) {
    const auto entry = entries.find(column);
    if (entry == entries.end() || trim(entry->second) == before[static_cast<std::size_t>(column)]) continue;
    const std::string words = words_for(column, entry->second);
    const bool is_length_sound = !line.parts.empty() && line.parts[0].span.begin == line.length.begin;
    if (column > Column::length || (column == Column::length && is_length_sound)) {
      change_fields(line, column, words);
    } else {
      const Span span = column == Column::name ? line.name : column == Column::mother ? line.mother : line.length;
      edits_.push_back({span, span.empty() ? ' ' + words : words});
    }
  }
}

void Revision::change_fields(const dtd::LineParts& line, Column column, const std::string& words) {
  bool is_written = words.empty();
  for (const dtd::LineParts::Part& part : line.parts) {
    if (column_of(part.field) != column) continue;
    // A field may be joined to the length, where there is no room for several.
    const bool has_room = column != Column::other || part.span.begin >= line.length.end;
    if (is_written || !has_room) {
      erase(part.span);
      continue;
    }
    // A dot that follows at once would become the number's own.
    edits_.push_back({part.span, source_.text()[part.span.end] == '.' ? words + ' ' : words});
    is_written = true;
  }
  if (!is_written) edits_.push_back({{line.line.end, line.line.end}, ' ' + words});
}

void Revision::erase(Span span) {
  const std::string& text = source_.text();
  const char next = text[span.end];
  const bool stands_alone = is_blank(text[span.begin - 1]) && (is_blank(next) || next == '\n' || next == '\0');
  if (stands_alone) --span.begin;
  edits_.push_back({span, next == '.' ? " " : ""});
}

void Revision::remove(std::size_t row) {
  Span span = sheet_.line(row);
  const Span line = source_.span_of(source_.line(source_.position(span.begin).line));
  const std::string_view after = trim(source_.at({span.end, line.end}));
  const bool has_own_comment = after.starts_with('{') && after.find('}') + 1 == after.size();
  if (trim(source_.at({line.begin, span.begin})).empty() && (after.empty() || has_own_comment))
    span = Span::of(line.begin, std::min<std::size_t>(line.end + 1, source_.text().size()));
  edits_.push_back({span, ""});
}

void Revision::add(const Entries& entries, std::string_view remark) {
  const auto words = [&entries](Column column) {
    const auto entry = entries.find(column);
    return words_for(column, entry == entries.end() ? "" : entry->second);
  };
  std::string line =
      fmt::format("{:<5} {:<5} {:<6}", words(Column::name), words(Column::length), words(Column::mother));
  for (const auto& [column, entry] : entries) {
    if (column > Column::length && !trim(entry).empty()) line += ' ' + words(column);
  }
  if (!remark.empty()) line += ' ' + dtd::as_comment(remark);
  added_.append(trim(line)).push_back('\n');
}

void Revision::set_unit(std::string_view unit) {
  const std::string words = fmt::format("{} {}", dtd::unit_mark, unit);
  for (const Span comment : sheet_.unit_comments()) edits_.push_back({comment, words});
  if (sheet_.unit_comments().empty()) edits_.push_back({{}, dtd::as_comment(words) + '\n'});
}

std::optional<Fix::Edit> Revision::edit() const {
  std::vector<Fix::Edit> edits = edits_;
  std::stable_sort(edits.begin(), edits.end(),
                   [](const auto& a, const auto& b) { return a.span.begin < b.span.begin; });
  const std::string& text = source_.text();
  if (!added_.empty())
    edits.push_back(
        {Span::of(text.size(), text.size()), text.empty() || text.ends_with('\n') ? added_ : '\n' + added_});
  if (edits.empty()) return std::nullopt;
  Fix::Edit whole{{edits.front().span.begin, edits.front().span.begin}};
  for (const Fix::Edit& each : edits) {
    whole.text.append(source_.at({whole.span.end, std::max(whole.span.end, each.span.begin)})).append(each.text);
    whole.span.end = std::max(whole.span.end, each.span.end);
  }
  return source_.at(whole.span) == whole.text ? std::nullopt : std::optional(whole);
}

}  // namespace meristem::sheet
