// Changes a text by words, numbers and lines, so that most of what is tried gets past the first checks of a reader.
// MERISTEM_FUZZ_WORDS names the format's dictionary. There a line that starts with `> ` is a whole statement, one that
// starts with `= ` holds formulas that can stand for a number, and any other holds words. In a statement, \n and \t
// are a line end and a tab; in a word or a formula, a backtick is a blank.
#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <fstream>
#include <random>
#include <sstream>
#include <string>
#include <vector>

#include "core/base/text.h"

extern "C" std::size_t LLVMFuzzerMutate(std::uint8_t* data, std::size_t size, std::size_t most);

namespace meristem::fuzz {
namespace {

using Texts = std::vector<std::string>;

struct Dictionary {
  Texts statements, words;
  Texts numbers = {"0",      "0",          "1",     "-1",     "2",      "3",          "0.5",
                   "-0",     "7",          "90",    "180",    "255",    "-0.01",      "1e-9",
                   "1e-19",  "1e-30",      "1e-46", "1e-160", "1e-320", "999",        "65536",
                   "9e11",   "-9e11",      "9e14",  "1e19",   "3e38",   "1e160",      "1e308",
                   "-1e308", "2147483648", "1e6",   "10001",  "4e9",    "4294967295", "18446744073709551615"};
};

Dictionary read_dictionary(const char* path) {
  Dictionary dictionary;
  std::ifstream file(path != nullptr ? path : "");
  for (std::string line; std::getline(file, line);) {
    if (line.starts_with("> ")) {
      for (std::size_t at = 0; at + 1 < line.size(); ++at) {
        if (line[at] == '\\' && (line[at + 1] == 'n' || line[at + 1] == 't'))
          line.replace(at, 2, line[at + 1] == 'n' ? "\n" : "\t");
      }
      dictionary.statements.push_back(line.substr(2) + '\n');
    } else {
      const bool has_formulas = line.starts_with("= ");
      std::istringstream words(line.substr(has_formulas ? 2 : 0));
      for (std::string word; words >> word;) {
        std::ranges::replace(word, '`', ' ');
        (has_formulas ? dictionary.numbers : dictionary.words).push_back(word);
      }
    }
  }
  return dictionary;
}

bool is_in_name(char c) { return is_letter(c) || c == '_'; }

/// Names, numbers, and single characters.
Texts tokens_of(std::string_view text) {
  Texts tokens;
  for (std::size_t at = 0, end = 0; at < text.size(); at = end) {
    const auto goes_on = [first = text[at]](char c) {
      return is_digit(first) ? is_digit(c) || c == '.' : is_in_name(first) ? is_in_name(c) : continues_character(c);
    };
    end = std::find_if_not(text.begin() + at + 1, text.end(), goes_on) - text.begin();
    tokens.emplace_back(text.substr(at, end - at));
  }
  return tokens;
}

Texts lines_of(const std::string& text) {
  Texts lines;
  std::istringstream in(text);
  for (std::string line; std::getline(in, line);) lines.push_back(line + '\n');
  return lines;
}

class Mutator {
 public:
  explicit Mutator(unsigned seed) : random_(seed) {}

  std::size_t below(std::size_t count) { return random_() % std::max<std::size_t>(count, 1); }

  Texts changed(const std::string& text) {
    static const Dictionary dictionary = read_dictionary(std::getenv("MERISTEM_FUZZ_WORDS"));
    const std::size_t choice = below(20);
    Texts parts = choice < 6 ? lines_of(text) : tokens_of(text);
    if (parts.empty()) return {any_of(dictionary.statements)};
    if (choice < 3) {
      parts[below(parts.size())] += any_of(dictionary.statements);
    } else if (choice == 3 || choice == 6) {
      insert_some(parts, Texts(parts));
    } else if (choice < 6 || choice == 7) {
      for (std::size_t at = below(parts.size()), end = at + 1 + below(3); at < std::min(end, parts.size()); ++at)
        parts[at].clear();
    } else if (choice < 12) {
      parts[find(parts, is_digit)] = any_of(dictionary.numbers);
    } else if (choice == 12) {
      std::ranges::replace(parts, std::string(parts[find(parts, is_digit)]), any_of(dictionary.numbers));
    } else if (choice == 13) {
      parts[find(parts, is_in_name)] = parts[find(parts, is_in_name)];
    } else if (choice < 16) {
      parts[find(parts, is_in_name)] = any_of(dictionary.words);
    } else if (choice == 16) {
      parts[below(parts.size())] = any_of(dictionary.words);
    } else if (choice == 17) {
      parts[below(parts.size())] += any_of(dictionary.words);
    } else {
      parts[find(parts, [](char c) { return c == '\n' || c == ' '; })].insert(0, ' ' + any_of(dictionary.words));
    }
    return parts;
  }

  /// Up to four neighbours of `from`, at any place.
  void insert_some(Texts& parts, const Texts& from) {
    std::string& place = parts.empty() ? parts.emplace_back() : parts[below(parts.size())];
    for (std::size_t at = below(from.size()), end = at + 1 + below(4); at < std::min(end, from.size()); ++at)
      place += from[at];
  }

 private:
  std::string any_of(const Texts& texts) { return texts.empty() ? "" : texts[below(texts.size())]; }

  /// Some token that starts in a certain way, or else any.
  std::size_t find(const Texts& tokens, bool (*starts)(char)) {
    std::size_t at = below(tokens.size());
    for (int tries = 0; tries < 50 && !starts(tokens[at][0]); ++tries) at = below(tokens.size());
    return at;
  }

  std::mt19937 random_;
};

std::size_t put(const Texts& parts, std::uint8_t* out, std::size_t most) {
  std::string text;
  for (const std::string& part : parts) text += part;
  text.resize(std::min(text.size(), most));
  std::ranges::copy(text, out);
  return text.size();
}

}  // namespace
}  // namespace meristem::fuzz

extern "C" std::size_t LLVMFuzzerCustomMutator(std::uint8_t* data, std::size_t size, std::size_t most, unsigned seed) {
  using namespace meristem::fuzz;
  Mutator mutator(seed);
  if (std::getenv("MERISTEM_FUZZ_WORDS") == nullptr || mutator.below(6) == 0) return LLVMFuzzerMutate(data, size, most);
  return put(mutator.changed({data, data + size}), data, most);
}

extern "C" std::size_t LLVMFuzzerCustomCrossOver(const std::uint8_t* first, std::size_t first_size,
                                                 const std::uint8_t* second, std::size_t second_size, std::uint8_t* out,
                                                 std::size_t most, unsigned seed) {
  using namespace meristem::fuzz;
  Mutator mutator(seed);
  if (mutator.below(4) != 0) return 0;  // libFuzzer then chooses again.
  Texts lines = lines_of({first, first + first_size});
  mutator.insert_some(lines, lines_of({second, second + second_size}));
  return put(lines, out, most);
}
