#include "app/cli/job.h"

namespace meristem::cli {

Verb check_verb() {
  return {.name = "check",
          .summary = "Read a file, grow its plant, and list what is wrong",
          .example = "check oak.lsys",
          .run = [](Job& job) { job.grow(*job.open()); }};
}

}  // namespace meristem::cli
