#include "core/import/ecophys/leaf_columns.h"

#include <set>

#include <fmt/format.h>

#include "core/base/text.h"

namespace meristem::ecophys {
namespace {

struct Fit {
  double size = 0, warp = 0, skew = 0, distance = 0;  ///< Lengths, summed over leaves.
  std::size_t leaves = 0, without_area = 0;

  void add(const Corners& c, const SegmentIndex& branches) {
    const Vec3 normal = (c[2] - c[0]).cross(c[3] - c[1]);
    const auto side = [&](int i) { return (c[(i + 1) % 4] - c[i]).norm(); };
    const double perimeter = side(0) + side(1) + side(2) + side(3);
    ++leaves;
    if (normal.norm() <= 1e-3 * perimeter * perimeter) ++without_area;
    size += perimeter / 4;
    warp += std::abs(normal.normalized().dot(c[1] - c[0]));
    skew += std::min(std::abs(side(0) - side(3)) + std::abs(side(1) - side(2)),
                     std::abs(side(0) - side(1)) + std::abs(side(2) - side(3)));
    double nearest = std::numeric_limits<double>::infinity();
    for (const Vec3& corner : c)
      nearest = std::min(nearest, branches.nearest_tip(corner).value_or(SegmentIndex::Found{}).distance);
    distance += nearest;
  }

  std::pair<bool, double> cost() const {
    return {2 * without_area > leaves, size + 10 * warp + 2 * skew + 2 * distance};
  }
  bool is_leafy() const { return !cost().first && warp < size / 4 && distance < 5 * size; }
};

LeafColumns adjacent_columns(std::size_t first, bool is_by_axis) {
  LeafColumns columns{};
  for (std::size_t i = 0; i < columns.size(); ++i) columns[i] = first + (is_by_axis ? i % 3 * 4 + i / 3 : i);
  return columns;
}

}  // namespace

Corners corners_in(const std::vector<double>& row, const LeafColumns& columns, const Eigen::Matrix3d& upright) {
  Corners c;
  for (std::size_t i = 0; i < 4; ++i) {
    c[i] = upright * Vec3(row[columns[3 * i]], row[columns[3 * i + 1]], row[columns[3 * i + 2]]);
  }
  // Of the three ways to pair the corners, the diagonals span the largest area.
  const auto area = [&](int a, int b, int d) { return (c[a] - c[0]).cross(c[b] - c[d]).norm(); };
  if (std::max(area(1, 2, 3), area(3, 1, 2)) > 1.001 * area(2, 1, 3))
    std::swap(c[2], c[area(1, 2, 3) > area(3, 1, 2) ? 1 : 3]);
  return c;
}

LeafColumns named_leaf_columns(const std::vector<std::string>& list, std::size_t width, const Source& source) {
  std::vector<std::size_t> named;
  bool is_valid = true;
  for (const std::string_view item : list) {
    const std::size_t dash = item.find('-');
    const double from = parse_number(trim(item.substr(0, dash))).value_or(0);
    const double to = dash != std::string_view::npos ? parse_number(trim(item.substr(dash + 1))).value_or(0)
                      : list.size() == 1             ? from + 11
                                                     : from;
    is_valid = is_valid && from >= 1 && from <= to && to <= static_cast<double>(width);
    for (double column = from; is_valid && column <= to; ++column)
      named.push_back(static_cast<std::size_t>(column) - 1);
  }
  LeafColumns columns{};
  if (!is_valid || named.size() != columns.size() || std::set(named.begin(), named.end()).size() != columns.size()) {
    throw Error(source.path(), fmt::format("the option 'columns' must name twelve of this file's {} columns", width),
                "give a range such as 1-12, or x, y and z of each corner with commas between");
  }
  std::copy(named.begin(), named.end(), columns.begin());
  return columns;
}

LeafColumns find_leaf_columns(const std::vector<std::vector<double>>& rows, const SegmentIndex& branches,
                              const Eigen::Matrix3d& upright, const Source& source, Diagnostics& diagnostics) {
  constexpr std::size_t leaves_tried = 50;
  constexpr std::size_t columns_tried = 100;
  std::optional<Fit> best;
  LeafColumns chosen{};
  for (const bool is_by_axis : {false, true}) {
    for (std::size_t first = 0; first + 12 <= std::min(rows.front().size(), columns_tried); ++first) {
      const LeafColumns columns = adjacent_columns(first, is_by_axis);
      Fit fit;
      for (std::size_t row = 0; row < rows.size(); row += rows.size() / leaves_tried + 1) {
        fit.add(corners_in(rows[row], columns, upright), branches);
      }
      if (best && fit.cost() >= best->cost()) continue;
      best = fit;
      chosen = columns;
    }
  }
  const bool is_leafy = best && best->is_leafy();
  diagnostics.add(
      unlocated(is_leafy ? Severity::note : Severity::warning, source.path(),
                fmt::format("the corners of the leaves were taken from columns {} to {}{}{}", chosen.front() + 1,
                            chosen.back() + 1, chosen[1] == chosen[0] + 1 ? "" : " (four x, four y, four z)",
                            is_leafy ? "" : ", though they do not make flat blades near the branches"),
                "the option 'columns' chooses others, and 'attributes' names the rest"));
  return chosen;
}

}  // namespace meristem::ecophys
