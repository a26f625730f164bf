#include "core/picture/annotator.h"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "core/base/text.h"
#include "core/view/ground.h"

namespace meristem {
namespace {

constexpr double widest_label = 220;

std::string shortened(PageCanvas& canvas, const std::string& text, double width) {
  constexpr std::size_t most_bytes = 400;
  if (text.size() <= most_bytes && canvas.width_of(text) <= width) return text;
  for (std::size_t kept = std::min(text.size(), most_bytes) / 2; kept > 0; --kept) {
    std::size_t head = kept;
    std::size_t tail = text.size() - kept;
    while (head > 0 && continues_character(text[head])) --head;
    while (tail < text.size() && continues_character(text[tail])) ++tail;
    std::string shorter = text.substr(0, head) + "…" + text.substr(tail);
    if (canvas.width_of(shorter) <= width) return shorter;
  }
  return {};
}

}  // namespace

Annotator::Annotator(PageCanvas& canvas, Backdrop backdrop)
    : canvas_(canvas),
      ink_(Colour::hex(backdrop == Backdrop::dark ? 0xE8ECEE : 0x2A3136)),
      paper_(Colour::hex(backdrop == Backdrop::dark ? 0x2C3237 : 0xFFFFFF)) {
  paper_.a = 225;
}

void Annotator::paint_scale_bar(const Area& page, double length, std::string_view unit) {
  const ScaleBar bar = scale_bar(length, std::min(page.width / 3, 150.0), unit);
  const double left = page.x + margin;
  const double level = std::floor(page.bottom()) - margin;
  const Area label{left, level - row_height - 5, widest_label, row_height};
  canvas_.veil({left - 8, label.y - 2, std::max(bar.pixels, canvas_.width_of(bar.label)) + 16, row_height + 16},
               paper_);
  canvas_.fill({left, level, bar.pixels, 2}, ink_);
  for (const double tick : {left, left + bar.pixels - 1}) canvas_.fill({tick, level - 5, 1, 5}, ink_);
  write(label, 0, bar.label);
}

double Annotator::width_of(const Legend& legend) {
  const auto measure = [this](std::string_view text) { return canvas_.width_of(text.substr(0, 400)); };
  double width = std::max(measure(legend.title), legend.ramp ? 120.0 : 0.0);
  for (const Legend::Swatch& swatch : legend.swatches) width = std::max(width, 20 + measure(swatch.label));
  return std::min(std::ceil(width) + 1, widest_label);
}

double Annotator::room_for(const Legend& legend) { return legend.empty() ? 0 : width_of(legend) + margin + 9; }

void Annotator::paint_legend(const Area& page, const Legend& legend) {
  if (legend.empty()) return;
  const double width = width_of(legend);
  const double height =
      row_height * static_cast<double>(legend.swatches.size() + (legend.title.empty() ? 0 : 1) + (legend.ramp ? 2 : 0));
  Area row{std::floor(page.right()) - margin - width, std::floor(page.bottom()) - margin + 4 - height, width,
           row_height};
  canvas_.veil({row.x - 9, row.y - 5, width + 18, height + 10}, paper_);
  if (!legend.title.empty()) {
    write(row, 0, legend.title);
    row.y += row_height;
  }
  if (legend.ramp) {
    for (int step = 0; step < static_cast<int>(width); ++step) {
      canvas_.fill({row.x + step, row.y + 4, 1, 12}, ramp_colour(step / (width - 1)));
    }
    row.y += row_height;
    write(row, 0, legend_value(legend.ramp->low, *legend.ramp));
    write(row, 1, legend_value(legend.ramp->high, *legend.ramp));
    row.y += row_height;
  }
  for (const auto& [label, colour] : legend.swatches) {
    canvas_.fill({row.x, row.y + 3, 12, 12}, colour);
    write({row.x + 20, row.y, width - 20, row_height}, 0, label);
    row.y += row_height;
  }
}

void Annotator::paint_caption(const Area& area, const std::string& text) { write(area, 0.5, text); }

void Annotator::paint_names(const Area& both, const std::string& left, const std::string& right) {
  const double half = std::floor(both.width / 2);
  canvas_.fill({both.x + half, both.y, 1, both.height}, {128, 128, 128, 110});
  paint_caption({both.x + margin, both.y + 8, half - 2 * margin, row_height}, left);
  paint_caption({both.x + half + margin, both.y + 8, half - 2 * margin, row_height}, right);
}

void Annotator::paint_sun(const Area& pane, const Camera& camera, const Vec3& towards) {
  using Point = Eigen::Vector2d;
  const Point along(towards.dot(camera.right()), -towards.dot(camera.up()));
  const double share = along.norm();
  const Point outward = share > 1e-6 ? Point(along / share) : Point(0, -1);
  const Point half = Point(pane.width / 2 - 2 * margin, pane.height / 2 - 2 * margin).cwiseMax(1);
  const Point sun =
      Point(pane.x + pane.width / 2, pane.y + pane.height / 2) + outward / outward.cwiseQuotient(half).norm();
  const auto stroke = [this](const Point& from, const Point& to, double thickness) {
    canvas_.line({from.x(), from.y()}, {to.x(), to.y()}, thickness, Colour::hex(0xE8A010));
  };
  const auto turned = [](const Point& way, double degrees) {
    return Point(Eigen::Rotation2Dd(radians(degrees)) * way);
  };
  stroke(sun, sun, 14);
  for (int ray = 0; ray < 8; ++ray) stroke(sun + turned({10, 0}, 45.0 * ray), sun + turned({14, 0}, 45.0 * ray), 2);
  const double length = 18 + 44 * share;
  if (length < 28) return;
  const Point tip = sun - outward * length;
  stroke(sun - outward * 18, tip, 2);
  for (const double barb : {25.0, -25.0}) stroke(tip, tip + turned(outward * 9, barb), 2);
}

void Annotator::write(const Area& row, double alignment, const std::string& text) {
  const std::string shown = shortened(canvas_, text, row.width);
  canvas_.write({row.x + alignment * (row.width - canvas_.width_of(shown)), row.y + 13}, shown, ink_);
}

std::string legend_value(double value, ValueRange range) {
  const double span = range.high - range.low;
  if (!(span > 1e-4 && span < 1e8)) return fmt::format("{:.4g}", value);
  const double step = std::pow(10.0, std::min(std::floor(std::log10(span)) - 2, 0.0));
  return fmt::format("{:.12g}", std::round(value / step) * step + 0.0);
}

std::pair<Colour, Colour> backdrop_colours(Backdrop backdrop) {
  if (backdrop == Backdrop::dark) return {Colour::hex(0x101418), Colour::hex(0x1D2225)};
  if (backdrop == Backdrop::light) return {Colour::hex(0xDCE7F0), Colour::hex(0xF7F8F4)};
  const Colour paper{255, 255, 255, static_cast<std::uint8_t>(backdrop == Backdrop::white ? 255 : 0)};
  return {paper, paper};
}

}  // namespace meristem
