#include <ostream>

#include "app/cli/job.h"
#include "core/base/system/program.h"

namespace meristem::cli {
namespace {

void run_derive(Job& job) {
  const ModelPtr model = job.open();
  const bool count_only = job.arguments().has("--count");
  Control control = job.control("Deriving");
  // The bar would cut into the word.
  if (!count_only && os::is_terminal(os::Stream::output)) control.progress = nullptr;

  const auto derived = model->derive(job.time_of(*model), {.word = count_only ? nullptr : &job.out()}, control);
  if (!derived) {
    throw Error(job.arguments().file(), "this file has no rules, so there is no word to derive",
                "'meristem measure --organs' lists its organs");
  }
  if (count_only) job.out() << derived->value.modules;
  job.out() << '\n';
  job.report(derived->diagnostics);
}

}  // namespace

Verb derive_verb() {
  return {.name = "derive",
          .summary = "Print the word that the rules derive",
          .example = "derive oak.lsys --steps 3",
          .flags = {{.name = "--count", .help = "Print only its number of modules"}},
          .run = run_derive};
}

}  // namespace meristem::cli
