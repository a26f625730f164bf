#include "core/formats/open.h"
#include "core/import/formats.h"
#include "core/language/cpfg/format.h"
#include "core/language/fractint/format.h"
#include "core/language/lenient/format.h"
#include "core/language/sdl/format.h"
#include "core/language/treejs/format.h"

namespace meristem {
namespace {

Format dtd_with_objects() {
  Format format = dtd_format();
  format.read = [](const SourcePtr& source, const OpenOptions& options, Diagnostics& diagnostics) {
    return read_dtd(source, options, read_rules_from, diagnostics);
  };
  return format;
}

Format rules_that_know_surveys() {
  Format format = rules_format();
  format.read = [](const SourcePtr& source, const OpenOptions& options, Diagnostics& diagnostics) {
    static const auto read = rules_format().read;
    warn_of_survey_lines(*source, diagnostics);
    return read(source, options, diagnostics);
  };
  return format;
}

}  // namespace

std::span<const Format> formats() {
  static const std::vector<Format> table = {
      rules_that_know_surveys(),
      dtd_with_objects(),
      ecophys_format(),
      mtg_format(),
      cylinder_format(),
      treeqsm_format(),
      cpfg_format(),
      fractint_format(),
      sdl_format(),
      treejs_format(),
      rsml_format(),
      opf_format(),
  };
  return table;
}

}  // namespace meristem
