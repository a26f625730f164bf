#include "core/engine/word_text.h"

#include <charconv>
#include <ostream>

#include "core/base/text.h"

namespace meristem {
namespace {

void append_number(std::string& text, double value, int digits) {
  char buffer[32];
  text.append(buffer, std::to_chars(buffer, std::end(buffer), value + 0.0, std::chars_format::general, digits).ptr);
}

void append_module(std::string& text, const SymbolInfo& symbol, const double* values, int digits) {
  text += symbol.name;
  char separator = '(';
  for (std::size_t i = 0; i < symbol.arity; ++i) {
    text += std::exchange(separator, ',');
    append_number(text, values[i], digits);
  }
  for (const std::string& quoted : symbol.texts) {
    text += std::exchange(separator, ',');
    text += '"' + printable(quoted) + '"';
  }
  if (separator == ',') text += ')';
}

}  // namespace

void write_word(std::ostream& out, const Grammar& grammar, const Word& word, std::size_t most_modules,
                const Control& control) {
  const int digits = grammar.single_precision ? 6 : 9;
  std::string text;
  const double* values = word.values.data();
  const std::size_t count = std::min(word.size(), most_modules);
  bool after_letter = false;
  bool after_name = false;
  for (std::size_t i = 0; i < count && out; ++i) {
    const SymbolInfo& symbol = grammar.symbols[word.symbols[i]];
    // A blank keeps a name of several letters apart from its neighbours.
    const bool is_name = symbol.name.size() > 1 && is_letter(symbol.name[0]);
    const bool timed = grammar.timed && symbol.part != Part::open_branch && symbol.part != Part::close_branch;
    if (!timed && after_letter && is_letter(symbol.name[0]) && (is_name || after_name)) text += ' ';
    if (timed) text += '(';
    append_module(text, symbol, values, digits);
    if (timed) {
      text += ',';
      append_number(text, word.ages[i], digits);
      text += ')';
    }
    after_letter = is_letter(text.back()) || is_digit(text.back());
    after_name = is_name;
    values += symbol.slots;
    if (text.size() > 65536) {
      control.check();
      out << text;
      text.clear();
    }
  }
  out << text;
}

}  // namespace meristem
