#include "core/language/lsys/draft.h"

#include "core/language/lsys/statements.h"
#include "core/language/lsys/vocabulary.h"

namespace meristem::lsys {

Draft::Draft(const SourcePtr& file, const OpenOptions& given, Diagnostics& report)
    : source(*file), options(given), diagnostics(report), text(plain_text(*file, report)) {
  grammar.sources = {file};
  for (const TurtleSymbol& symbol : turtle_symbols()) {
    if (symbol.name.size() > 1) long_names.emplace(symbol.name);
    longest_name = std::max(longest_name, symbol.name.size());
  }
}

void Draft::attempt(const std::function<void()>& parse) {
  options.control.check();
  try {
    parse();
  } catch (const SyntaxFault& fault) {
    diagnostics.error(source, fault.span, fault.message, fault.hint);
  }
  names.parameters.clear();
}

}  // namespace meristem::lsys
