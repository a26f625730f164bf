#include "app/cli/job.h"

namespace meristem::cli {

namespace {

void run_check(Job& job) {
  if (!job.grow(*job.open())->organs.empty()) return;
  Diagnostics remarks;
  remarks.add(unlocated(Severity::note, job.arguments().file(0), "nothing is drawn at the end of the growth"));
  job.report(remarks);
}

}  // namespace

Verb check_verb() {
  return {.name = "check",
          .summary = "Read a file, grow its plant, and list what is wrong",
          .example = "check oak.lsys",
          .run = run_check};
}

}  // namespace meristem::cli
