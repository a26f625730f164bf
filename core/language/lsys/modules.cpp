#include "core/language/lsys/modules.h"

#include <fmt/format.h>

#include "core/base/limits.h"
#include "core/base/text.h"
#include "core/language/lsys/vocabulary.h"

namespace meristem::lsys {
namespace {

Symbol symbol_for(Draft& draft, std::string_view name, std::size_t arity, const std::vector<std::string>& texts,
                  Span span) {
  if (arity > limits::parameters)
    throw SyntaxFault{span, fmt::format("a module is limited to {} parameters", limits::parameters)};
  const auto symbol = draft.grammar.symbol(std::string(name), arity, texts);
  if (!symbol) throw SyntaxFault{span, "the model is past the limit of 65,535 different modules"};
  if (*symbol == draft.first_uses.size()) {
    draft.first_uses.push_back(span);
    draft.grammar.symbols.back().part = name == "["   ? Part::open_branch
                                        : name == "]" ? Part::close_branch
                                        : name == "%" ? Part::cut
                                                      : Part::plain;
  }
  return *symbol;
}

/// Reads a module's name and list, calling `parameter` for each entry that is not quoted text.
Symbol read_module(Draft& draft, Scanner& in, const std::function<void(std::string_view module)>& parameter) {
  const std::size_t begin = in.mark();
  if (in.at_end() || in.peek() == '(' || in.peek() == ')')
    in.expected("a module", in.peek() == ')' ? "this ) has no ( before it" : "");
  const std::string_view name = read_module_name(draft, in);
  std::size_t arity = 0;
  std::vector<std::string> texts;
  if (name != "[" && name != "]" && in.touches('(')) {
    in.take(1);
    while (!in.accept(")")) {
      if (arity + texts.size() > 0 && !in.accept(",")) {
        in.expected("',' or ')'", starts_name(in.peek()) || in.peek() == '(' ? "to multiply, write a *" : "");
      }
      if (auto quoted = in.quoted()) {
        texts.push_back(std::move(*quoted));
      } else {
        parameter(name);
        ++arity;
      }
    }
  }
  return symbol_for(draft, name, arity, texts, in.since(begin));
}

/// `leaf(2)` is four modules, which is seldom what was meant.
void warn_of_misspelling(Draft& draft, Scanner in) {
  const std::size_t begin = in.mark();
  if (begin > 0 && continues_name(draft.text[begin - 1])) return;
  const std::string_view word = in.name();
  if (word.size() < 4 || word.size() > 12 || draft.long_names.size() > 200 || draft.long_names.contains(word)) return;
  Scanner again = draft.scan(in.since(begin));
  while (!again.at_end()) {
    if (read_module_name(draft, again).size() > 3) return;
  }
  const std::vector<std::string> known(draft.long_names.begin(), draft.long_names.end());
  const auto close = closest_word(word, known);
  if (close && close->size() > 3 && (in.touches('(') || equal_ignoring_case(*close, word))) {
    draft.diagnostics.warning(draft.source, in.since(begin),
                              fmt::format("'{}' is read as one module for each letter", word),
                              fmt::format("did you mean '{}'?", *close));
  }
}

/// Warns of brackets and braces that do not pair up within one word.
class BracketCheck {
 public:
  explicit BracketCheck(Draft& draft) : draft_(draft) {}

  void see(std::string_view name, Span span) {
    if (name == "[" || name == "{") open_[name == "{" ? 1 : 0].push_back(span);
    if (name != "]" && name != "}") return;
    std::vector<Span>& open = open_[name == "}" ? 1 : 0];
    if (open.empty())
      return warn(span, name == "]" ? "this bracket ] has no [ before it" : "this brace } has no { before it");
    open.pop_back();
  }
  void finish() {
    if (!open_[0].empty()) warn(open_[0].back(), "this bracket [ is never closed by a ]");
    if (!open_[1].empty()) warn(open_[1].back(), "this brace { is never closed by a }");
  }

 private:
  void warn(Span span, const char* message) {
    draft_.diagnostics.warning(draft_.source, span, message, "add its partner, or remove it");
  }

  Draft& draft_;
  std::vector<Span> open_[2];
};

}  // namespace

std::string_view read_module_name(const Draft& draft, Scanner& in) {
  const std::string_view ahead = in.rest();
  std::size_t length = 1;
  while (length < std::min(ahead.size(), draft.longest_name) && continues_name(ahead[length])) ++length;
  for (; length > 1; --length) {
    if (draft.long_names.contains(ahead.substr(0, length))) return in.take(length);
  }
  return in.character();
}

std::pair<std::size_t, bool> measure_list(Scanner& in) {
  const std::string_view ahead = in.rest();
  bool has_comma = false;
  int depth = 0;
  for (std::size_t i = 0; i < ahead.size(); ++i) {
    depth += (ahead[i] == '(' ? 1 : 0) - (ahead[i] == ')' ? 1 : 0);
    has_comma |= depth == 1 && ahead[i] == ',';
    if (depth == 0) return {in.mark() + i, has_comma};
  }
  throw SyntaxFault{Span::of(in.mark(), in.mark() + 1), "this ( is never closed by a )"};
}

FormalModule read_formal_module(Draft& draft, Scanner& in) {
  const std::size_t begin = in.mark();
  const std::size_t close = in.peek() == '(' ? measure_list(in).first : 0;
  if (close != 0) in.take(1);
  FormalModule module{};
  module.symbol = read_module(draft, in, [&](std::string_view) {
    const std::size_t start = in.mark();
    if (in.name().empty())
      in.expected("the name of a parameter",
                  "the left side only names its parameters; test them in a condition, as in A(x) : x == 0 -> ...");
    module.parameters.push_back(in.since(start));
  });
  if (close != 0) {
    in.expect(",",
              "a timed module is written with its lifetime, as in (A,1); a list of parameters must touch its module, "
              "as in A(x)");
    module.lifetime = Span::of(std::min(in.mark(), close), close);
    if (module.lifetime.empty()) in.expected("a lifetime");
    in.go_to(close + 1);
    draft.grammar.timed = true;
  }
  module.span = in.since(begin);
  return module;
}

Successor read_word(Draft& draft, Scanner& in) {
  Successor word;
  const std::uint32_t code = draft.out.here();
  ExpressionParser parser(in, draft.out, draft.names);
  const auto parameter = [&](std::string_view module) {
    // Books write ?P(x,y,z) with names that only hold the place for the answer.
    Scanner ahead = in;
    const std::string_view name = ahead.name();
    const bool holds_place = module.size() > 1 && module[0] == '?' && !name.empty() && !draft.names.knows(name) &&
                             (ahead.peek() == ',' || ahead.peek() == ')');
    if (holds_place) in = ahead;
    word.values.push_back(holds_place ? Operand::constant(0) : parser.expression());
  };
  BracketCheck brackets(draft);
  while (!in.at_end() && in.peek() != ':') {
    const std::size_t begin = in.mark();
    const bool timed = in.peek() == '(';
    if (timed && !measure_list(in).second) {
      throw SyntaxFault{Span::of(begin, begin + 1), "this list belongs to no module",
                        "a list of parameters must touch its module, as in F(1)"};
    }
    if (timed) in.take(1);
    warn_of_misspelling(draft, in);
    word.symbols.push_back(read_module(draft, in, parameter));
    brackets.see(draft.grammar.symbols[word.symbols.back()].name, in.since(begin));
    if (timed)
      in.expect(",",
                "a timed module is written with its age, as in (A,0); a list of parameters must touch its module, as "
                "in A(1,2)");
    word.ages.push_back(timed ? parser.expression() : Operand::constant(0));
    if (timed) in.expect(")");
    draft.grammar.timed |= timed;
  }
  brackets.finish();
  word.code = draft.out.since(code);
  return word;
}

}  // namespace meristem::lsys
