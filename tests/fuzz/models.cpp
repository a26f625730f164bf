#include <numeric>
#include <sstream>

#include <fmt/format.h>

#include "core/analysis/distributions.h"
#include "core/analysis/forestry.h"
#include "core/analysis/limbs.h"
#include "core/base/syntax_fault.h"
#include "core/export/export.h"
#include "core/formats/kept_options.h"
#include "core/formats/open.h"
#include "core/import/doubts/doubts.h"
#include "core/language/lsys/format.h"
#include "core/model/opening.h"
#include "tests/fuzz/findings.h"
#include "tests/fuzz/readers.h"

namespace meristem::fuzz {
namespace {

void check_totals(const Totals& totals) {
  for (const Measure& measure : measures_of(totals))
    require(std::isfinite(measure.value), fmt::format("the measure {} is not finite", measure.key));
}

void check_plant(const Plant& plant) {
  if (const auto fault = broken_invariant(plant))
    throw Finding("a broken plant: " + fault->substr(fault->find(':') + 1));
  require(std::isfinite(plant.time), "the plant's time is not finite");
  check_totals(totals_of(plant));
}

/// Each input gets one of these uses, which keeps the runs short.
void use_plant(const PlantPtr& plant, std::size_t choice, const Source& source, const Control& control) {
  const std::size_t writer = choice / 8 % writers().size();
  switch (choice % 8) {
    case 0: {
      const Forestry forestry = forestry_of(*plant, "m", control);
      for (const Measure& measure : measures_of_forestry(forestry))
        require(!std::isinf(measure.value), fmt::format("the measure {} is infinite", measure.key));
      summary_json(totals_of(*plant), forestry);
      break;
    }
    case 1:
      to_string(limb_table(*plant, "cm"));
      break;
    case 2:
      distribution_table(static_cast<Distribution>(choice / 8 % 4), {&plant, 1}, "mm", control);
      break;
    case 3:
      find_doubts(*plant, control);
      break;
    case 4:
      if (writers()[writer].extension == ".glb") break;  // It paints bark, which takes seconds under the sanitizers.
      export_plant(*plant, source.path().parent_path() / ("export" + writers()[writer].extension), {}, control);
      break;
    default:
      break;
  }
}

void check_outline(const Outline& outline, const Source& source) {
  const auto check = [&](Span span) {
    require(span.begin <= span.end && span.end <= source.text().size(), "the outline points outside its file");
  };
  for (const Outline::Constant& constant : outline.constants) check(constant.definition);
  for (const Span rule : outline.rules) check(rule);
  for (const Outline::Function& function : outline.functions) {
    check(function.definition);
    function.value(std::midpoint(function.from, function.to));
  }
}

/// As open_model, but stricter with the reader.
Opened open_input(const SourcePtr& source, const OpenOptions& given) {
  // Translating and advising would take most of the time, and pasted rules exercise both.
  const bool is_plain = source->path().extension() == ".lsys" && source->text().size() % 16 != 0;
  const Format* format = is_plain               ? format_for(source->path())
                         : given.format.empty() ? format_for(*source)
                                                : format_called(given.format);
  if (format == nullptr || format->read == nullptr) return open_model(source, given);
  Diagnostics faults;
  const OpenOptions options = with_kept_options(*source, given, faults);
  return attempt_to_open(source->path(), options, [&](const OpenOptions& own, Diagnostics& said) {
    try {
      return is_plain ? read_lsys_from(source, "", own, said) : format->read(source, own, said);
    } catch (const SyntaxFault& fault) {
      throw Finding("a fault is not located: " + fault.message.substr(0, 30));
    }
  });
}

}  // namespace

void exercise_model(const SourcePtr& source, const Control& control, const std::string& format) {
  const Opened opened = open_input(source, {.control = control, .format = format});
  check_messages(opened.diagnostics, *source);
  if (!opened.model) return;
  const Model& model = *opened.model;
  check_outline(model.outline(), *source);
  require(std::isfinite(model.timeline().end), "the timeline has no end");

  const bool is_cheap_to_reach = model.timeline().kind == Timeline::Kind::years;
  const double end = is_cheap_to_reach ? model.timeline().end : std::min(model.timeline().end, 5.0);
  const Reached<PlantPtr> grown = model.plant_at(end, control);
  check_messages(grown.diagnostics, *source);
  check_plant(*grown.value);

  const std::size_t choice = std::hash<std::string>()(source->text());
  if (choice / 128 % 2 == 0) {
    if (end > 0) check_plant(*model.plant_at(grown.time * 0.53, control).value);
  } else {
    const Reached<Totals> totals = model.totals_at(end, control);
    check_totals(totals.value);
    require(grown.diagnostics.has_errors() || totals.diagnostics.has_errors() ||
                totals.value.segments() == totals_of(*grown.value).segments(),
            "the totals are not those of the plant");
    std::ostringstream word;
    model.derive(grown.time, {.word = &word, .count_firings = true}, control);
  }
  use_plant(grown.value, choice, *source, control);
}

}  // namespace meristem::fuzz
