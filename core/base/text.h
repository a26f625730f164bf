#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

/// Small helpers for UTF-8 text. None of them depends on the locale.
namespace meristem {

constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
constexpr bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }
constexpr bool is_blank(char c) { return c == ' ' || c == '\t'; }
constexpr char to_lower(char c) { return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c; }
/// True for the second and later bytes of a character.
constexpr bool continues_character(char c) { return (static_cast<unsigned char>(c) & 0xC0U) == 0x80U; }

std::size_t count_characters(std::string_view text);
std::string to_lower(std::string_view text);
bool equal_ignoring_case(std::string_view a, std::string_view b);
/// Drops blanks and line ends from both ends.
std::string_view trim(std::string_view text);
/// Replaces control characters but the tab by blanks, so that quoted text cannot steer a terminal.
std::string printable(std::string_view text);

/// The whole of `text` as a finite number with a decimal point; a leading + is allowed.
std::optional<double> parse_number(std::string_view text);
/// 1234567 as "1,234,567".
std::string with_thousands(std::size_t count);

/// The candidate that `word` is most likely a misspelling of, if any is close.
std::optional<std::string> closest_word(std::string_view word, std::span<const std::string> candidates);

}  // namespace meristem
