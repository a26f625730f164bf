#include "core/experiments/sweep/plan.h"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "core/base/text.h"

namespace meristem::sweep {
namespace {

/// Rounded to twelve digits of the range, so that a tenth of the way is 0.1 and not 0.10000000000000002.
double tidy_value(std::pair<double, double> range, double fraction) {
  const auto [from, to] = range;
  const double value = std::lerp(from, to, fraction);
  if (value == from || value == to) return value + 0.0;
  const double digits = 12 + std::floor(std::log10(std::abs(value))) - std::floor(std::log10(std::abs(to - from)));
  if (!(digits >= 1)) return 0;
  return parse_number(fmt::format("{:.{}g}", value, static_cast<int>(std::min(digits, 17.0)))).value_or(value);
}

std::optional<std::vector<double>> numbers_between(std::string_view text, char separator) {
  std::vector<double> numbers;
  for (std::size_t start = 0; start <= text.size();) {
    const std::size_t end = std::min(text.find(separator, start), text.size());
    const auto number = parse_number(trim(text.substr(start, end - start)));
    if (!number) return std::nullopt;
    numbers.push_back(*number);
    start = end + 1;
  }
  return numbers;
}

std::optional<std::string> fault_in_factor(const Factor& factor) {
  if (!factor.range && factor.list.empty()) return std::nullopt;
  const auto [least, most] = factor.extent();
  if (!std::isfinite(most - least)) return fmt::format("the values of '{}' lie too far apart", factor.name);
  if (factor.list.empty() && factor.count == 1 && least != most) {
    return fmt::format("'{}' needs a count of at least 2 to reach both ends of its range", factor.name);
  }
  return std::nullopt;
}

}  // namespace

double Factor::level(std::size_t index) const {
  if (!list.empty()) return list[index] + 0.0;
  return tidy_value(range.value(), index == 0 ? 0 : static_cast<double>(index) / static_cast<double>(count - 1));
}

double Factor::at(double fraction) const {
  if (levels() == 0) return tidy_value(range.value(), fraction);
  return level(std::min(static_cast<std::size_t>(fraction * static_cast<double>(levels())), levels() - 1));
}

std::pair<double, double> Factor::extent() const {
  if (list.empty()) return std::minmax(range.value().first, range.value().second);
  const auto [least, most] = std::ranges::minmax(list);
  return {least, most};
}

std::optional<Factor> parse_factor(std::string_view text) {
  const std::size_t equals = text.find('=');
  Factor factor{std::string(trim(text.substr(0, equals)))};
  if (factor.name.empty()) return std::nullopt;
  if (equals == std::string_view::npos) return factor;
  const bool is_range = text.find(':', equals) != std::string_view::npos;
  const auto numbers = numbers_between(text.substr(equals + 1), is_range ? ':' : ',');
  if (!numbers || (is_range && numbers->size() > 3)) return std::nullopt;
  if (!is_range) {
    factor.list = *numbers;
    return factor;
  }
  factor.range = {(*numbers)[0], (*numbers)[1]};
  if (numbers->size() == 2) return factor;
  const double count = numbers->back();
  if (count < 1 || count > 0x1p53 || count != std::floor(count)) return std::nullopt;
  factor.count = static_cast<std::size_t>(count);
  return factor;
}

std::optional<Method> method_called(std::string_view name) {
  const auto found = std::ranges::find(method_names, name);
  if (found == method_names.end()) return std::nullopt;
  return static_cast<Method>(found - method_names.begin());
}

std::optional<std::string> fault_in(const Plan& plan) {
  const bool is_grid = plan.method == Method::grid;
  if (plan.table && !is_grid)
    return fmt::format("a table of points cannot be part of a {} design", name_of(plan.method));
  if (plan.factors.empty() && !is_grid)
    return fmt::format("a {} design needs a constant to vary", name_of(plan.method));
  if (plan.factors.size() > most_constants) {
    return fmt::format("the sweep is past the limit of {} varied constants", with_thousands(most_constants));
  }
  if (is_grid && plan.samples > 0 && std::ranges::all_of(plan.factors, &Factor::levels)) {
    return "every value of the grid is given, so its number of runs cannot be chosen";
  }
  if (plan.seeds == 0 || plan.seeds - 1 > UINT64_MAX - plan.first_seed) return "there are no such seeds";
  if (plan.table && !plan.table->seeds.empty() && (plan.seeds != 1 || plan.first_seed != 1)) {
    return "the table of points has a column of seeds, so no others can be given";
  }
  for (const Factor& factor : plan.factors) {
    if (auto fault = fault_in_factor(factor)) return fault;
  }
  return std::nullopt;
}

}  // namespace meristem::sweep
