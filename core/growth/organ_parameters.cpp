#include "core/growth/organ_parameters.h"

#include <fmt/format.h>

#include "core/base/text.h"
#include "core/engine/limits.h"
#include "core/turtle/action.h"

namespace meristem {
namespace {

Error too_many_attributes(const Grammar& grammar) {
  return grammar.error(grammar.places[0],
                       fmt::format("the organs and their named parameters are past the limit of {} values",
                                   with_thousands(limits::organ_attributes)),
                       "stop sooner, or declare fewer names");
}

}  // namespace

std::uint32_t OrganParameters::record(Symbol symbol, const double* slots, std::uint32_t outer) {
  const std::vector<std::uint32_t>& own = grammar_->symbols[symbol].attributes;
  if (own.empty()) return outer;
  if (values_.size() + 2 * records_.size() > limits::organ_attributes) throw too_many_attributes(*grammar_);
  // A module that draws another of its kind is wholly hidden by it, and so chains of records stay short.
  while (outer != 0 && records_[outer - 1].symbol == symbol) outer = records_[outer - 1].outer;
  records_.push_back({values_.size(), outer, symbol});
  values_.insert(values_.end(), slots, slots + own.size());
  return static_cast<std::uint32_t>(records_.size());
}

std::uint32_t OrganParameters::take_over(OrganParameters& later) {
  if (values_.size() + 2 * records_.size() > limits::organ_attributes) throw too_many_attributes(*grammar_);
  const auto shift = static_cast<std::uint32_t>(records_.size());
  for (const Record& record : later.records_)
    records_.push_back({record.first + values_.size(), record.outer == 0 ? 0 : record.outer + shift, record.symbol});
  values_.insert(values_.end(), later.values_.begin(), later.values_.end());
  later.records_.clear();
  later.values_.clear();
  return shift;
}

void OrganParameters::read(std::uint32_t record, std::vector<double>& row) const {
  constexpr int deepest = 32;
  row.assign(grammar_->attributes.size(), unset);
  for (int depth = 0; record != 0 && depth < deepest; record = records_[record - 1].outer, ++depth) {
    const double* value = values_.data() + records_[record - 1].first;
    for (const std::uint32_t column : grammar_->symbols[records_[record - 1].symbol].attributes) {
      if (std::isnan(row[column])) row[column] = *value;
      ++value;
    }
  }
}

std::span<Attribute> OrganParameters::add_columns(Plant& plant) const {
  if (plant.organs.size() * grammar_->attributes.size() > limits::organ_attributes)
    throw too_many_attributes(*grammar_);
  for (const std::string& name : grammar_->attributes)
    plant.attributes.push_back({name, "", std::vector<double>(plant.organs.size(), unset)});
  return std::span(plant.attributes).last(grammar_->attributes.size());
}

void OrganParameters::describe(Plant& plant, std::span<const std::uint32_t> records) const {
  const std::span<Attribute> columns = add_columns(plant);
  std::vector<double> row;
  for (std::size_t organ = 0; organ < records.size(); ++organ) {
    read(records[organ], row);
    for (std::size_t i = 0; i < row.size(); ++i) columns[i].values[organ] = row[i];
  }
}

void OrganParameters::describe(Plant& plant, std::span<const std::uint32_t> of_organ, std::span<const Change> changes,
                               double done) const {
  const std::span<Attribute> columns = add_columns(plant);
  std::vector<double> before;
  std::vector<double> after;
  for (std::size_t organ = 0; organ < of_organ.size(); ++organ) {
    if (of_organ[organ] == 0) continue;
    read(changes[of_organ[organ] - 1].before, before);
    read(changes[of_organ[organ] - 1].after, after);
    for (std::size_t i = 0; i < after.size(); ++i) {
      columns[i].values[organ] = std::isnan(before[i])  ? after[i]
                                 : std::isnan(after[i]) ? before[i]
                                                        : std::lerp(before[i], after[i], done);
    }
  }
}

}  // namespace meristem
