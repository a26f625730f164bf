#include "core/language/common/scanner.h"

#include <fmt/format.h>

#include "core/base/system/from_chars.h"
#include "core/base/text.h"

namespace meristem {

bool starts_name(char c) { return is_letter(c) || c == '_' || static_cast<unsigned char>(c) >= 0x80; }
bool continues_name(char c) { return starts_name(c) || is_digit(c); }

std::size_t Scanner::mark() {
  while (at_ < text_.size() && static_cast<unsigned char>(text_[at_]) <= ' ') ++at_;
  return at_;
}

std::string_view Scanner::rest() { return text_.substr(mark()); }
char Scanner::peek() { return mark() < text_.size() ? text_[at_] : '\0'; }
bool Scanner::looks_at(std::string_view token) { return rest().starts_with(token); }

std::string_view Scanner::take(std::size_t bytes) {
  const std::string_view taken = rest().substr(0, bytes);
  if (!taken.empty()) last_end_ = at_ += taken.size();
  return taken;
}

bool Scanner::accept(std::string_view token) { return looks_at(token) && !take(token.size()).empty(); }

bool Scanner::accept_word(std::string_view word) {
  const std::string_view ahead = rest();
  const bool whole = ahead.size() <= word.size() || !continues_name(ahead[word.size()]);
  return whole && equal_ignoring_case(ahead.substr(0, word.size()), word) && !take(word.size()).empty();
}

void Scanner::expect(std::string_view token, const std::string& hint) {
  if (!accept(token)) expected(fmt::format("'{}'", token), hint);
}

std::string_view Scanner::name() {
  if (!starts_name(peek())) return {};
  std::size_t end = at_;
  while (end < text_.size() && continues_name(text_[end])) ++end;
  return take(end - at_);
}

std::optional<double> Scanner::number() {
  const std::string_view ahead = rest();
  const std::size_t first_digit = ahead.starts_with('.') ? 1 : 0;
  if (ahead.size() <= first_digit || !is_digit(ahead[first_digit])) return std::nullopt;
  double value = 0;
  const auto [end, fault] = os::from_chars(ahead.data(), ahead.data() + ahead.size(), value);
  const std::size_t begin = at_;
  take(static_cast<std::size_t>(end - ahead.data()));
  if (fault != std::errc()) throw SyntaxFault{since(begin), "this number is too large or too small"};
  return value;
}

std::optional<std::string> Scanner::quoted() {
  if (peek() != '"') return std::nullopt;
  const std::size_t close = text_.find_first_of("\"\n", at_ + 1);
  if (close == std::string_view::npos || text_[close] != '"')
    throw SyntaxFault{Span::of(at_, at_ + 1), "this quotation mark is never closed"};
  const std::string_view whole = take(close + 1 - at_);
  return std::string(whole.substr(1, whole.size() - 2));
}

std::string_view Scanner::character() {
  std::size_t end = mark() + 1;
  while (end < text_.size() && continues_character(text_[end])) ++end;
  return take(end - at_);
}

void Scanner::expected(const std::string& what, std::string hint) {
  if (at_end())
    throw SyntaxFault{Span::of(last_end_ - (last_end_ > 0 ? 1 : 0), last_end_),
                      fmt::format("expected {} after this", what), std::move(hint)};
  const std::size_t begin = at_;
  const std::string_view found = starts_name(peek()) ? name() : character();
  throw SyntaxFault{since(begin),
                    fmt::format("expected {}, but found '{}'", what, found.size() > 40 ? "a long name" : found),
                    std::move(hint)};
}

}  // namespace meristem
