#include "core/language/sdl/description.h"

#include <algorithm>

#include <fmt/format.h>

#include "core/base/limits.h"
#include "core/base/text.h"
#include "core/language/common/scanner.h"

namespace meristem::sdl {
namespace {

std::string without_comments(std::string text) {
  for (std::size_t at = text.find("//"); at != std::string::npos; at = text.find("//", at)) {
    while (at < text.size() && text[at] != '\n') text[at++] = ' ';
  }
  return text;
}

class Parser {
 public:
  Parser(const Source& source, Diagnostics& diagnostics)
      : source_(source),
        diagnostics_(diagnostics),
        text_(without_comments(source.text())),
        in_(text_, Span::of(0, text_.size())) {}

  Description read() {
    try {
      block("define", &Parser::definition);
      block("rules", &Parser::production);
      if (!in_.at_end()) in_.expected("the end of the file");
    } catch (const SyntaxFault& fault) {
      diagnostics_.error(source_, fault.span, fault.message, fault.hint);
    }
    if (description_.productions.empty() && !diagnostics_.has_errors()) {
      diagnostics_.error(source_, in_.since(text_.rfind('}')), "there is no rule, and so no component to start from");
    }
    return std::move(description_);
  }

 private:
  /// After a fault, reading goes on at the next semicolon.
  void block(const char* keyword, void (Parser::*entry)()) {
    if (!in_.accept_word(keyword))
      in_.expected(fmt::format("'{}'", keyword), "an SDL file is: define { ... } rules { ... }");
    in_.expect("{");
    while (!in_.at_end() && in_.peek() != '}') {
      const std::size_t begin = in_.mark();
      try {
        (this->*entry)();
        if (in_.peek() != '}') in_.expect(";");
      } catch (const SyntaxFault& fault) {
        diagnostics_.error(source_, fault.span, fault.message, fault.hint);
        in_.go_to(std::min(text_.find_first_of(";}", begin), text_.size()));
        in_.accept(";");
      }
    }
    in_.expect("}");
  }

  double number() {
    const bool negative = in_.accept("-");
    if (!negative) in_.accept("+");
    const auto value = in_.number();
    if (!value) in_.expected("a number");
    return negative ? -*value : *value;
  }

  void definition() {
    Component component;
    while (in_.accept("#")) {
      const bool vertical = in_.accept_word("const_ver");
      if (!vertical && !in_.accept_word("const_hor")) in_.expected("const_ver or const_hor");
      (vertical ? component.constant_vertical : component.constant_horizontal) = true;
    }
    const std::size_t begin = in_.mark();
    const std::string name(in_.name());
    if (name.empty()) in_.expected("the name of a component");
    const auto [entry, is_new] = description_.components.emplace(name, component);
    if (!is_new) throw SyntaxFault{in_.since(begin), fmt::format("there is already a component called '{}'", name)};
    const std::string usage = "a component is: name[begin, length, vertical, horizontal];";
    in_.expect("[", usage);
    entry->second.is_null = in_.accept_word("NULL");
    for (Feature& feature : entry->second.features) {
      if (entry->second.is_null || in_.peek() == ']') break;
      if (&feature != entry->second.features.data()) in_.expect(",", usage);
      const std::size_t start = in_.mark();
      feature.middle = number();
      feature.span = in_.since(start);
      if (in_.accept(":")) feature.deviation = number();
    }
    in_.expect("]", usage + " decimals have a point");
  }

  std::string known_name() {
    const std::size_t begin = in_.mark();
    std::string name(in_.name());
    if (name.empty()) in_.expected("the name of a component");
    if (description_.components.contains(name)) return name;
    std::vector<std::string> known;
    for (auto entry = description_.components.begin(); entry != description_.components.end() && known.size() < 1000;
         ++entry)
      known.push_back(entry->first);
    const auto close = closest_word(name, known);
    throw SyntaxFault{in_.since(begin), fmt::format("there is no component called '{}'", name),
                      close ? fmt::format("did you mean '{}'?", *close) : "add it to the define block"};
  }

  std::vector<Slave> slaves(int depth) {
    const std::size_t begin = in_.mark();
    in_.expect("(", "the slaves go in parentheses, as in S -> (A B);");
    if (depth > limits::nesting)
      throw SyntaxFault{in_.since(begin),
                        fmt::format("slaves are nested past the limit of {} levels", limits::nesting)};
    std::vector<Slave> list;
    while (!in_.accept(")")) {
      list.push_back({known_name()});
      if (in_.peek() == '(') list.back().slaves = slaves(depth + 1);
    }
    return list;
  }

  void production() {
    const std::size_t begin = in_.mark();
    Production made{known_name()};
    if (!in_.accept("→")) {
      if (!in_.accept("-")) in_.expected("'->'");
      in_.expect(">");
    }
    made.slaves = slaves(0);
    made.span = in_.since(begin);
    description_.productions.push_back(std::move(made));
  }

  const Source& source_;
  Diagnostics& diagnostics_;
  std::string text_;
  Scanner in_;
  Description description_;
};

}  // namespace

Description read_description(const Source& source, Diagnostics& diagnostics) {
  return Parser(source, diagnostics).read();
}

}  // namespace meristem::sdl
