#include <algorithm>

#include <fmt/format.h>
#include <tbb/parallel_for.h>
#include <tbb/parallel_sort.h>

#include "core/base/installation.h"
#include "core/export/drawing/page.h"
#include "core/export/flat_colour.h"
#include "core/export/pictorial_writers.h"
#include "core/mesh/tessellation.h"

namespace meristem {
namespace {

// In the page's units.
constexpr int hairline = 10;
constexpr int widest_line = 60;  // A thicker segment is drawn as its outline, which shows its taper.

std::string hex_of(Colour colour, double shade = 1) {
  const auto shaded = [shade](std::uint8_t channel) { return std::lround(channel * shade); };
  return fmt::format("#{:02x}{:02x}{:02x}", shaded(colour.r), shaded(colour.g), shaded(colour.b));
}

std::string path_of(std::span<const Loop> loops) {
  std::string path;
  for (const Loop& loop : loops) {
    for (const PagePoint& point : loop) {
      fmt::format_to(std::back_inserter(path), "{}{} {}", &point == loop.data() ? 'M' : ' ', point.x, point.y);
    }
    path += 'z';
  }
  return path;
}

/// Turns organs into the elements of an SVG.
class Draughtsman {
 public:
  Draughtsman(const Plant& plant, const Page& page, const Control& control)
      : plant_(plant), page_(page), tubes_(plant, control), colours_(flat_colours(plant.materials)) {}

  std::string draw(std::size_t row) const {
    const Organ& organ = plant_.organs[row];
    if (organ.is_segment()) return draw_tube(tubes_[row], plant_.materials[organ.material].colour);
    return draw_shape(organ, colours_[organ.material]);
  }

 private:
  std::string draw_tube(const Tube& tube, Colour colour) const {
    if (2 * std::max(tube.base.radius, tube.tip.radius) * page_.scale() <= widest_line) {
      const PagePoint from = page_.project(tube.base.centre);
      const PagePoint to = page_.project(tube.tip.centre);
      const long width = std::max<long>(std::lround((tube.base.radius + tube.tip.radius) * page_.scale()), hairline);
      return fmt::format(R"(<path d="M{} {} {} {}" stroke="{}" stroke-width="{}"/>)"
                         "\n",
                         from.x, from.y, to.x, to.y, hex_of(colour), width);
    }
    constexpr int corners = 24;
    std::vector<PagePoint> points;
    for (int corner = 0; corner < corners; ++corner) {
      const auto angle = static_cast<float>(2 * std::numbers::pi * corner / corners);
      for (const Ring& ring : {tube.base, tube.tip}) {
        points.push_back(
            page_.project(ring.centre + ring.offset(ring.outward(std::cos(angle), std::sin(angle))).cast<double>()));
      }
    }
    return filled({convex_outline(std::move(points))}, colour, 1);
  }

  std::string draw_shape(const Organ& organ, Colour colour) const {
    const ShapeView shape = plant_.shapes[organ.shape];
    const Eigen::Matrix3f transform = organ.shape_transform();
    std::vector<PagePoint> points;
    for (const ShapeVertex& vertex : shape.vertices) {
      points.push_back(page_.project(organ.base + (transform * vertex.position).cast<double>()));
    }
    return filled(silhouette(points, shape.triangles), colour, 0.55);
  }

  static std::string filled(const std::vector<Loop>& loops, Colour colour, double edge_shade) {
    if (loops.empty()) return {};
    return fmt::format(R"(<path d="{}" fill="{}" stroke="{}"/>)"
                       "\n",
                       path_of(loops), hex_of(colour), hex_of(colour, edge_shade));
  }

  const Plant& plant_;
  const Page& page_;
  Tubes tubes_;
  std::vector<Colour> colours_;
};

/// The rows to draw, from the back to the front. A segment without width is still a line.
std::vector<std::pair<float, std::uint32_t>> painting_order(const Plant& plant, const Page& page) {
  std::vector<std::pair<float, std::uint32_t>> order;
  for (std::uint32_t row = 0; row < plant.organs.size(); ++row) {
    const Organ& organ = plant.organs[row];
    const bool drawn =
        organ.is_segment() ? !organ.has(organ_flag::hidden) && organ.size.z() > 0 : has_triangles(plant, organ);
    // Rounding keeps the organs of a flat plant in the order of its table.
    if (drawn) order.emplace_back(std::round(page.nearness((organ.base + organ.tip) / 2) * page.scale()), row);
  }
  tbb::parallel_sort(order.begin(), order.end());
  return order;
}

std::string svg_opening(const Page& page, const std::string& unit) {
  const double per_mm = Page::units_per_mm;
  return fmt::format(R"(<?xml version="1.0" encoding="UTF-8"?>
<svg xmlns="http://www.w3.org/2000/svg" width="{}mm" height="{}mm" viewBox="0 0 {} {}">
<desc>Meristem {}; 1 mm stands for {:.6g} {}</desc>
<g fill="none" stroke-width="{}" stroke-linecap="round" stroke-linejoin="round">
)",
                     page.size().x / per_mm, page.size().y / per_mm, page.size().x, page.size().y, version(),
                     per_mm / page.scale(), unit.empty() ? "units" : unit, hairline);
}

}  // namespace

void write_svg(ExportJob& job) {
  const Plant& plant = job.plant();
  const Box bounds = drawn_bounds(plant);
  const auto nothing = [&] {
    return Error(job.path(), "there is nothing to export: every organ is hidden or has no size");
  };
  if (bounds.isEmpty() || bounds.sizes().maxCoeff() < 1e-200) throw nothing();
  if (!bounds.sizes().allFinite()) throw Error(job.path(), "the plant is too large for a drawing's numbers");
  const Page page(bounds, job.options().view ? *job.options().view : natural_view(plant));
  const auto order = painting_order(plant, page);
  if (order.empty()) throw nothing();

  const Draughtsman draughtsman(plant, page, job.control());
  job.append(svg_opening(page, job.options().unit));
  constexpr std::size_t batch = 4096;
  for (std::size_t first = 0; first < order.size(); first += batch) {
    std::vector<std::string> elements(std::min(batch, order.size() - first));
    tbb::parallel_for(std::size_t{0}, elements.size(), [&](std::size_t index) {
      job.control().check();
      elements[index] = draughtsman.draw(order[first + index].second);
    });
    for (const std::string& element : elements) job.append(element);
    job.control().report(static_cast<double>(first + elements.size()) / static_cast<double>(order.size()));
  }
  job.append("</g>\n</svg>\n");
}

}  // namespace meristem
