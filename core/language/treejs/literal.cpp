#include "core/language/treejs/literal.h"

#include <algorithm>
#include <charconv>

#include <fmt/format.h>

#include "core/base/limits.h"
#include "core/language/common/scanner.h"

namespace meristem::treejs {
namespace {

/// A parser of our own, since JSON libraries take neither bare keys nor missing commas, and keep no positions.
class LiteralParser {
 public:
  explicit LiteralParser(const Source& source) : in_(source.text(), Span::of(0, source.text().size())) {}

  Literal file() {
    // What leads up to the object in a script: `const tree =`, `export default`, `new Tree(`, `args = [`.
    while (next() != '{') {
      if (in_.name().empty() && !in_.accept("=") && !in_.accept(".") && !in_.accept("(") && !in_.accept("["))
        in_.expected("'{'", "a tree.js rule set is one object");
    }
    Literal object = value(0);
    while (next() == ';' || next() == ')' || next() == ']' || next() == ',') in_.take(1);
    if (in_.peek() == '{')
      in_.expected("the end of the file", "a file holds one rule set, so give this one a file of its own");
    if (!in_.at_end()) in_.expected("the end of the file", "a rule set is only read, so it cannot hold a program");
    return object;
  }

 private:
  char next() {
    while (in_.looks_at("//") || in_.looks_at("/*")) {
      const std::size_t end = in_.looks_at("//") ? in_.rest().find('\n') : in_.rest().find("*/", 2);
      in_.take(end == std::string_view::npos || in_.looks_at("//") ? end : end + 2);
    }
    return in_.peek();
  }

  std::string quoted() {
    const std::string_view rest = in_.rest();
    std::string text;
    for (std::size_t i = 1; i < rest.size() && rest[i] != '\n'; ++i) {
      if (rest[i] == rest[0]) {
        in_.take(i + 1);
        return text;
      }
      if (rest[i] != '\\' || i + 1 == rest.size()) {
        text += rest[i];
        continue;
      }
      const char escaped = rest[++i];
      unsigned code = 0;
      const std::string_view digits = rest.substr(i + 1, 4);
      if (escaped == 'u' &&
          std::from_chars(digits.data(), digits.data() + digits.size(), code, 16).ptr == digits.data() + 4 &&
          code > ' ' && code < 0x7F) {
        text += static_cast<char>(code);  // Some writers of JSON escape <, > and &.
        i += 4;
      } else {
        text += escaped == 'n' || escaped == 't' || escaped == 'r' ? ' ' : escaped;
      }
    }
    throw SyntaxFault{Span::of(in_.mark(), in_.mark() + 1), "this quotation mark is never closed"};
  }

  void members(Literal& parent, char close, int depth) {
    const std::size_t open = in_.mark();
    in_.take(1);
    if (depth > limits::nesting)
      throw SyntaxFault{in_.since(open), fmt::format("this is nested past the limit of {} levels", limits::nesting)};
    while (true) {
      while (next() == ',') in_.take(1);
      if (in_.at_end()) throw SyntaxFault{Span::of(open, open + 1), fmt::format("this is never closed by a {}", close)};
      if (in_.accept({&close, 1})) return;
      const std::size_t begin = in_.mark();
      std::string key;
      if (close == '}') {
        if (in_.peek() == '"' || in_.peek() == '\'') {
          key = quoted();
        } else if (in_.number() || !in_.name().empty()) {
          key = in_.raw(in_.since(begin));
        } else {
          in_.expected("a name or '}'");
        }
      }
      const Span key_span = in_.since(begin);
      if (close == '}' && (next() != ':' || !in_.accept(":"))) in_.expected("':'", "decimals have a point, as in 22.5");
      parent.items.push_back(value(depth + 1));
      parent.items.back().key = std::move(key);
      parent.items.back().key_span = key_span;
    }
  }

  Literal value(int depth) {
    const char first = next();
    const std::size_t begin = in_.mark();
    Literal result;
    if (first == '{' || first == '[') {
      result.kind = first == '{' ? Literal::Kind::object : Literal::Kind::list;
      members(result, first == '{' ? '}' : ']', depth);
    } else if (first == '"' || first == '\'') {
      result.kind = Literal::Kind::text;
      result.text = quoted();
    } else if (!in_.accept_word("null") && !in_.accept_word("true") && !in_.accept_word("false") &&
               !in_.accept_word("undefined")) {
      if (first == '-' || first == '+') in_.take(1);
      const auto number = in_.number();
      if (!number)
        in_.expected("a number, a quoted text, a list or an object",
                     "a rule set is only read, so it cannot hold a formula or a call");
      result.kind = Literal::Kind::number;
      result.number = first == '-' ? -*number : *number;
    }
    result.span = in_.since(begin);
    return result;
  }

  Scanner in_;
};

}  // namespace

const Literal* Literal::find(std::string_view name) const {
  const auto found =
      std::find_if(items.rbegin(), items.rend(), [name](const Literal& item) { return item.key == name; });
  return found == items.rend() ? nullptr : &*found;
}

Literal read_literal(const Source& source) { return LiteralParser(source).file(); }

}  // namespace meristem::treejs
