#include "app/cli/job.h"
#include "core/analysis/derived_columns.h"
#include "core/analysis/distributions.h"
#include "core/analysis/forestry.h"
#include "core/analysis/limbs.h"
#include "core/analysis/measure_rows.h"
#include "core/analysis/measures.h"
#include "core/analysis/over_time.h"
#include "core/base/text.h"
#include "core/base/unit.h"
#include "core/export/structure/csv.h"

namespace meristem::cli {
namespace {

const std::map<std::string, Distribution>& distributions() {
  static const std::map<std::string, Distribution> named = {{"lengths", Distribution::length},
                                                            {"diameters", Distribution::diameter},
                                                            {"angles", Distribution::angle},
                                                            {"leaf-profile", Distribution::leaf_area}};
  return named;
}

Flag table_flag(std::vector<std::string> choices) {
  for (const auto& [name, distribution] : distributions()) choices.push_back(name);
  return {.name = "--table", .value = "NAME", .help = "Print a table as CSV", .choices = choices, .excludes = "--json"};
}

Flag unit_flag() {
  Flag flag{.name = "--unit", .value = "UNIT", .help = "Give the measures in this unit"};
  for (const LengthUnit& unit : length_units()) flag.choices.emplace_back(unit.name);
  return flag;
}

/// The unit that was asked for, or else the plant's own.
std::string shown_unit(Job& job, const std::string& own) {
  const auto asked = job.arguments().text("--unit");
  if (asked && own.empty()) {
    throw Error(job.arguments().file(), "the plant has no unit to convert from",
                "give it one with --option unit=cm, or with 'unit: cm' in its rules");
  }
  return asked.value_or(own);
}

Totals grown_totals(Job& job, const Model& model) {
  Reached<Totals> totals = model.totals_at(job.time_of(model), job.control("Measuring"));
  job.report(totals.diagnostics);
  return std::move(totals.value);
}

void print_over_time(Job& job, const Model& model) {
  const std::string unit = shown_unit(job, model.totals_at(0, job.control("Measuring")).value.unit);
  const std::optional<double> every = job.arguments().number("--every", 1e-9, HUGE_VAL);
  const Reached<Table> table = measures_over_time(model, job.time_of(model), unit, job.control("Measuring"), every);
  job.report(table.diagnostics);
  write_csv(table.value, job.out());
}

/// The plant, or the limb of it that was asked for.
PlantPtr measured_plant(Job& job, const Model& model) {
  PlantPtr plant = job.grow(model);
  const auto name = job.arguments().text("--limb");
  if (!name) return plant;
  if (const auto start = find_limb(*plant, *name)) return limb_of(*plant, *start);
  throw Error(job.arguments().file(), "the plant has no organ '" + printable(*name) + "'",
              "--table limbs lists the limbs, and --organs every organ");
}

/// A survey holds its plant anyway, whereas rules can give their totals without ever making one.
bool holds_its_plant(Job& job, const Model& model) { return !model.derive(0, {}, job.control("Measuring")); }

void print_totals(Job& job, Totals totals, const std::string& table) {
  totals = in_unit(totals, shown_unit(job, totals.unit));
  if (!table.empty()) return write_csv(table == "orders" ? order_table(totals) : summary_table(totals), job.out());
  job.out() << (job.arguments().has("--json") ? summary_json(totals) : summary_text(totals));
}

void print_of_plant(Job& job, const PlantPtr& plant, const std::string& table) {
  const std::string unit = shown_unit(job, plant->unit);
  if (table == "plants") return write_csv(stand_table(*plant, unit), job.out());
  if (table == "limbs") return write_csv(limb_table(*plant, unit), job.out());
  if (distributions().contains(table))
    return write_csv(distribution_table(distributions().at(table), {&plant, 1}, unit), job.out());
  if (table == "summary" || table == "orders") return print_totals(job, totals_of(*plant), table);
  const Forestry forestry = forestry_of(*plant, unit, job.control("Measuring"));
  if (!table.empty()) return write_csv(table == "roots" ? root_table(forestry) : forestry_table(forestry), job.out());
  const Totals totals = in_unit(totals_of(*plant), unit);
  job.out() << (job.arguments().has("--json") ? summary_json(totals, forestry)
                                              : summary_text(totals) + '\n' + forestry_text(forestry));
}

void run_measure(Job& job) {
  const Arguments& arguments = job.arguments();
  const std::string table = arguments.text("--table").value_or("");
  if (arguments.has("--organs") && (arguments.has("--table") || arguments.has("--unit"))) {
    throw UsageError("--organs cannot be given with --table or --unit");
  }
  if (arguments.has("--every") && table != "time") throw UsageError("--every needs --table time");
  if (arguments.has("--limb") && table == "time") throw UsageError("--limb cannot be given with --table time");
  if (arguments.has("--forestry") && (arguments.has("--table") || arguments.has("--organs"))) {
    throw UsageError("--forestry adds to the summary; as CSV, these measures are --table forestry");
  }
  const ModelPtr model = job.open();
  if (table == "time") return print_over_time(job, *model);
  if (arguments.has("--organs")) {
    const PlantPtr plant = measured_plant(job, *model);
    const Control stoppable{.stop = job.control("").stop};  // A progress bar would mingle with the rows.
    return write_organ_table(*plant, job.out(), stoppable);
  }
  const bool totals_suffice = table.empty() ? !arguments.has("--forestry") && !holds_its_plant(job, *model)
                                            : table == "summary" || table == "orders";
  if (totals_suffice && !arguments.has("--limb")) return print_totals(job, grown_totals(job, *model), table);
  print_of_plant(job, measured_plant(job, *model), table);
}

void warn_of_missing_unit(Job& job, const std::string& first, const std::string& second) {
  if (first.empty() == second.empty()) return;
  Diagnostics diagnostics;
  diagnostics.add(unlocated(Severity::warning, job.arguments().file(first.empty() ? 0 : 1),
                            "this plant has no unit, so the two are compared as their numbers stand",
                            "state it: 'unit: cm' in rules, or '# unit: cm' at the top of an MTG file"));
  job.report(diagnostics);
}

void run_compare(Job& job) {
  const std::string table = job.arguments().text("--table").value_or("");
  const bool is_same_name = job.arguments().file(0).filename() == job.arguments().file(1).filename();
  const auto name = [&](std::size_t i) {
    return (is_same_name ? job.arguments().file(i) : job.arguments().file(i).filename()).string();
  };
  if (distributions().contains(table)) {
    const PlantPtr plants[] = {job.grow(*job.open(0)), job.grow(*job.open(1))};
    warn_of_missing_unit(job, plants[0]->unit, plants[1]->unit);
    Table classes = distribution_table(distributions().at(table), plants, shown_unit(job, plants[0]->unit));
    for (std::size_t i = 0; i < 2; ++i) classes.columns[2 + i].name += " of " + name(i);
    return write_csv(classes, job.out());
  }
  Totals first = grown_totals(job, *job.open(0));
  const Totals second = grown_totals(job, *job.open(1));
  warn_of_missing_unit(job, first.unit, second.unit);
  first = in_unit(first, shown_unit(job, first.unit));
  const Table comparison = comparison_table(first, second, name(0), name(1));
  if (!table.empty()) return write_csv(comparison, job.out());
  job.out() << (job.arguments().has("--json") ? comparison_json(first, second)
                                              : to_string(with_plain_titles(comparison)));
}

}  // namespace

Verb measure_verb() {
  return {.name = "measure",
          .summary = "Print a plant's height, length, volume, leaf area and more",
          .example = "measure branch.dtd --table angles",
          .flags = {{.name = "--json", .help = "Print the summary as JSON"},
                    {.name = "--organs", .help = "Print a CSV row for each organ", .excludes = "--json"},
                    table_flag({"summary", "orders", "time", "plants", "limbs", "forestry", "roots"}),
                    {.name = "--forestry", .help = "Add the stem, crown and root measures, which a survey always gets"},
                    {.name = "--limb", .value = "NAME", .help = "Measure only this organ, with all that it bears"},
                    {.name = "--every", .value = "T", .help = "The steps or time between the rows of --table time"},
                    unit_flag()},
          .run = run_measure};
}

Verb compare_verb() {
  return {.name = "compare",
          .summary = "Print the measures of two plants, and their differences",
          .example = "compare branch.dtd model.lsys",
          .files = {"A", "B"},
          .flags = {{.name = "--json", .help = "Print the comparison as JSON"}, table_flag({"summary"}), unit_flag()},
          .run = run_compare};
}

}  // namespace meristem::cli
