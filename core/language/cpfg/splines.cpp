#include "core/language/cpfg/splines.h"

#include <algorithm>

#include "core/base/text.h"
#include "core/language/cpfg/data_lines.h"

namespace meristem::cpfg {
namespace {

constexpr int most_points = 10'000;

/// The point at `t`, from 0 to 1, of a cubic B-spline. A `clamped` one runs through its first and last points.
Vec3 spline_point(const std::vector<Vec3>& points, double t, bool clamped) {
  const auto spans = static_cast<int>(points.size()) - 3;
  const double u = t * spans;
  const int span = std::clamp(static_cast<int>(u), 0, spans - 1);
  const auto knot = [&](int i) -> double { return clamped ? std::clamp(i - 3, 0, spans) : i - 3; };
  Vec3 blend[4] = {points[span], points[span + 1], points[span + 2], points[span + 3]};
  for (int round = 1; round <= 3; ++round) {  // De Boor's algorithm.
    for (int j = 3; j >= round; --j) {
      const double share = (u - knot(span + j)) / (knot(span + j + 4 - round) - knot(span + j));
      blend[j] = blend[j - 1] * (1 - share) + blend[j] * share;
    }
  }
  return blend[3];
}

/// Lines of `dimensions` coordinates, each perhaps with a multiplicity.
std::vector<Vec3> read_points(DataLines& lines, double count, std::size_t dimensions) {
  std::vector<Vec3> points;
  for (int i = 0; i < count; ++i) {
    const std::vector<double> numbers = lines.numbers(dimensions);
    const double times = numbers.size() > dimensions ? numbers[dimensions] : 1;
    if (times < 1 || times + static_cast<double>(points.size()) > most_points)
      lines.fail("a spline is limited to 10,000 points, each used at least once");
    points.insert(points.end(), static_cast<std::size_t>(times),
                  Vec3(numbers[0], numbers[1], dimensions > 2 ? numbers[2] : 0));
  }
  return points;
}

void require_four(const DataLines& lines, const std::vector<Vec3>& points) {
  if (points.size() < 4) lines.fail("a spline needs at least four points");
}

SplineFunction read_function_body(DataLines& lines, int samples) {
  const DataLines::Header header = lines.header();
  auto points = read_points(lines, lines.number_in(header, "points"), 2);
  require_four(lines, points);
  if (header.contains("samples")) samples = static_cast<int>(std::clamp(lines.number_in(header, "samples"), 0.0, 1e5));
  return {header.contains("name") ? header.at("name") : "", std::move(points), samples};
}

}  // namespace

SplineFunction::SplineFunction(std::string called, std::vector<Vec3> points, int samples)
    : name(std::move(called)), points_(std::move(points)) {
  for (int i = 0; samples > 2 && i < samples; ++i) table_.push_back(solve(static_cast<double>(i) / (samples - 1)));
}

double SplineFunction::solve(double x) const {
  // cpfg stops this early, and words that depend on a function need the same values.
  constexpr double close_enough = 0.001;
  double low = 0;
  double high = 1;
  Vec3 point;
  for (int halvings = 0; halvings < 50; ++halvings) {
    const double middle = (low + high) / 2;
    point = spline_point(points_, middle, true);
    if (std::abs(point.x() - x) <= close_enough) break;
    (point.x() < x ? low : high) = middle;
  }
  return point.y();
}

double SplineFunction::operator()(double x) const {
  if (std::isnan(x)) return x;
  x = std::clamp(x, 0.0, 1.0);
  if (table_.empty()) return solve(x);
  const double place = x * static_cast<double>(table_.size() - 1);
  const std::size_t below = std::min(static_cast<std::size_t>(place), table_.size() - 2);
  return std::lerp(table_[below], table_[below + 1], place - static_cast<double>(below));
}

SpaceCurve::SpaceCurve(const std::vector<Vec3>& points, int samples) : points_(points), reached_{0} {
  for (int i = 1; i <= samples; ++i) {
    const Vec3 stride = spline_point(points, static_cast<double>(i) / samples, false) -
                        spline_point(points, (i - 1.0) / samples, false);
    reached_.push_back(reached_.back() + stride.norm());
  }
}

Vec3 SpaceCurve::at(double share) const {
  const double wanted = (share > 0 ? std::min(share, 1.0) : 0) * length();
  const auto after = std::lower_bound(reached_.begin() + 1, reached_.end() - 1, wanted);
  const double stride = *after - *(after - 1);
  const double sample =
      static_cast<double>(after - 1 - reached_.begin()) + (stride > 0 ? (wanted - *(after - 1)) / stride : 0);
  return spline_point(points_, sample / static_cast<double>(reached_.size() - 1), false);
}

SplineFunction read_function(const Source& source, int samples) {
  DataLines lines(source);
  return read_function_body(lines, samples);
}

std::vector<SplineFunction> read_function_set(const Source& source) {
  DataLines lines(source);
  const double count = lines.number_in(lines.header("items"), "items");
  if (count > 1000) lines.fail("a function set is limited to 1,000 functions");
  std::vector<SplineFunction> functions;
  while (static_cast<double>(functions.size()) < count) functions.push_back(read_function_body(lines, 0));
  return functions;
}

Contour read_contour(const Source& source) {
  DataLines lines(source);
  const DataLines::Header header = lines.header();
  Contour contour{.resampled = true};
  std::vector<Vec3> points;
  if (header.empty()) {  // The oldest format: "count dimension open", and points that are all used once.
    contour.closed = to_lower(lines.peek()).find("closed") != std::string::npos;
    const std::vector<double> sizes = lines.numbers(2);
    points = read_points(lines, sizes[0], sizes[1] >= 3 ? 3 : 2);
  } else {
    contour.closed = header.contains("type") && header.at("type").starts_with('c');
    points = read_points(lines, lines.number_in(header, "points"), 3);
  }
  for (std::size_t i = 0; contour.closed && i < 3 && i < points.size(); ++i) points.push_back(points[i]);
  require_four(lines, points);
  constexpr int pieces = 256;
  for (int i = 0; i < pieces + (contour.closed ? 0 : 1); ++i) {
    const Vec3 point = spline_point(points, static_cast<double>(i) / pieces, false);
    contour.points.emplace_back(-point.y(), -point.x());  // Its x is along cpfg's up, and its y to the right.
  }
  return contour;
}

SpaceCurve read_space_curve(const Source& source, int samples) {
  DataLines lines(source);
  const DataLines::Header header = lines.header();
  const std::vector<Vec3> points = read_points(lines, lines.number_in(header, "points"), 3);
  require_four(lines, points);
  return {points, samples};
}

}  // namespace meristem::cpfg
