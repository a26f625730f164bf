#include "core/closeup/blade.h"

#include <algorithm>
#include <cmath>

namespace meristem {
namespace {

constexpr std::string_view margin_names[] = {"entire", "toothed", "wavy"};
constexpr int teeth = 24;  // On each side.

/// What arching adds to a blade's height. At its usual width, the middle rises by a sixth of its length.
float extra_arch(const BladeStyle& style, float along) {
  return style.arched ? static_cast<float>(0.66 / usual_breadth(style.outline)) * along * (1 - along) : 0;
}

/// The fold and the arch of leaf_shape(), with halves that bulge a little and margins that are never quite level.
float blade_height(const BladeStyle& style, float out, float along, float side) {
  const bool wavy = style.margin == LeafMargin::wavy;
  const float wave = std::sin((wavy ? 38.0F : 13.0F) * (along - 0.45F * out) + side);
  return out * (0.36F - 0.28F * out) + 0.4F * along * (1 - along) + extra_arch(style, along) +
         (wavy ? 0.26F : 0.06F) * out * out * wave;
}

/// The left margin's corners as (across, along, midrib), from base to tip.
std::vector<Vec3f> corners_of(LeafOutline outline) {
  std::vector<Vec3f> corners{{0, 0, 0}};
  for (const ShapeVertex& vertex : leaf_shape(outline).vertices) {
    const Vec3f& at = vertex.position;
    if (at.x() > 0) {
      corners.emplace_back(at.x(), at.z(), corners.back().z());
    } else if (at.z() < 1) {
      corners.back().z() = at.z();
    } else {
      break;
    }
  }
  corners.emplace_back(0, 1, 0.97F);
  return corners;
}

/// Between a margin and the midrib.
float area_within(std::span<const Vec3f> margin) {
  float twice = 0;
  for (std::size_t i = 1; i < margin.size(); ++i) {
    twice += (margin[i - 1].x() + margin[i].x()) * (margin[i].y() - margin[i - 1].y());
  }
  return twice / 2;
}

/// How far a tooth stands out, at a share of the way from its notch to the next. Teeth lean towards the tip.
float tooth_at(int step, int steps) {
  const int each = steps / teeth;
  const float share = static_cast<float>(step % each) / static_cast<float>(each - 1);
  const float fading = std::min(static_cast<float>(std::min(step, steps - step)) / static_cast<float>(3 * each), 1.0F);
  return (share - 0.55F) * 0.03F * fading;
}

void add_half(Shape& blade, const BladeStyle& style, std::span<const OutlinePoint> outline, int columns, float side) {
  constexpr float nudge = 1e-3F;
  const auto steps = static_cast<int>(outline.size()) - 1;
  const auto breadth = static_cast<float>(usual_breadth(style.outline));
  const auto fill = [&](std::uint32_t a, std::uint32_t b, std::uint32_t c) {
    const Vec3f& corner = blade.vertices[a].position;
    const float upward = (blade.vertices[b].position - corner).cross(blade.vertices[c].position - corner).y();
    if (std::abs(upward) > 1e-9F) blade.triangles.push_back(upward > 0 ? Triangle{a, b, c} : Triangle{a, c, b});
  };
  for (int step = 0; step <= steps; ++step) {
    const Vec2f rib(0, outline[step].midrib);
    Vec2f reach = outline[step].place - rib;
    if (style.margin == LeafMargin::toothed) {
      const float length = Vec2f(reach.x() * breadth, reach.y()).norm();
      reach *= 1 + std::clamp(tooth_at(step, steps) * std::sqrt(breadth) / std::max(length, nudge), -0.3F, 0.3F);
    }
    for (int column = 0; column <= columns; ++column) {
      const Vec2f at = rib + reach * (static_cast<float>(column) / static_cast<float>(columns));
      const float height = blade_height(style, at.x(), at.y(), side);
      const Vec3f normal(side * (height - blade_height(style, at.x() + nudge, at.y(), side)), nudge,
                         height - blade_height(style, at.x(), at.y() + nudge, side));
      const auto here = static_cast<std::uint32_t>(blade.vertices.size());
      blade.vertices.push_back({{side * at.x(), height, at.y()}, normal.normalized()});
      if (step == 0 || column == 0) continue;
      fill(here - columns - 2, here - columns - 1, here);
      fill(here - columns - 2, here, here - 1);
    }
  }
}

}  // namespace

std::span<const std::string_view> leaf_margin_names() { return margin_names; }

double usual_breadth(LeafOutline outline) {
  constexpr double breadths[] = {0.55, 0.5, 0.25, 0.06, 0.9, 0.55, 0.6, 1.1, 0.06, 0.66};
  return breadths[static_cast<int>(outline)];
}

// Textures repeat, so whole numbers added to their coordinates change nothing. They carry the style wherever the
// shape goes.
Shape coarse_blade(const BladeStyle& style) {
  Shape blade = leaf_shape(style.outline);
  for (ShapeVertex& vertex : blade.vertices) {
    vertex.position.y() += extra_arch(style, vertex.position.z());
    vertex.uv += Vec2f(static_cast<float>(style.margin), style.arched ? 1 : 0);
  }
  if (style.arched) blade.compute_normals();
  return blade;
}

std::optional<BladeStyle> blade_style_of(ShapeView shape) {
  constexpr std::size_t fewest_vertices = 12;
  if (shape.vertices.size() < fewest_vertices || !shape.vertices[0].position.isZero(0)) return std::nullopt;
  const Vec2f repeats = shape.vertices[0].uv - Vec2f(0.5F, 0);
  if (repeats.x() != 0 && repeats.x() != 1 && repeats.x() != 2) return std::nullopt;
  for (int outline = 0; outline < static_cast<int>(LeafOutline::needle); ++outline) {
    const BladeStyle style{static_cast<LeafOutline>(outline), static_cast<LeafMargin>(repeats.x()), repeats.y() == 1};
    const auto is_same = [&](const ShapeVertex& plain, const ShapeVertex& own) {
      return (plain.position + Vec3f(0, extra_arch(style, plain.position.z()), 0) - own.position).isZero(1e-6F);
    };
    const auto& plain = leaf_shape(style.outline).vertices;
    if (std::equal(plain.begin(), plain.end(), shape.vertices.begin(), shape.vertices.end(), is_same)) return style;
  }
  return std::nullopt;
}

std::vector<OutlinePoint> smooth_outline(LeafOutline outline, int steps) {
  constexpr int parts = 16;
  const std::vector<Vec3f> corners = corners_of(outline);
  const auto breadth = static_cast<float>(usual_breadth(outline));
  const auto gap = [&](const Vec3f& a, const Vec3f& b) { return std::hypot((a.x() - b.x()) * breadth, a.y() - b.y()); };
  // Cubic arcs whose tangents lie along the chord between a corner's neighbours.
  const auto tangent = [&](std::size_t i, float length) -> Vec3f {
    const Vec3f& before = corners[i > 0 ? i - 1 : 0];
    const Vec3f& after = corners[std::min(i + 1, corners.size() - 1)];
    return (after - before) * (length / (gap(before, corners[i]) + gap(corners[i], after)));
  };
  std::vector<Vec3f> dense{corners[0]};
  std::vector<float> lengths{0};
  for (std::size_t i = 0; i + 1 < corners.size(); ++i) {
    const Vec3f &from = corners[i], &to = corners[i + 1];
    const Vec3f leaving = tangent(i, gap(from, to)), arriving = tangent(i + 1, gap(from, to));
    for (int part = 1; part <= parts; ++part) {
      const float t = static_cast<float>(part) / parts;
      Vec3f point = from + (to - from) * (t * t * (3 - 2 * t)) + (leaving * (1 - t) - arriving * t) * (t * (1 - t));
      point.z() = std::lerp(from.z(), to.z(), t);
      lengths.push_back(lengths.back() + gap(dense.back(), point));
      dense.push_back(point);
    }
  }
  const float narrowing = area_within(corners) / area_within(dense);
  std::vector<OutlinePoint> points;
  points.reserve(steps + 1);
  std::size_t next = 1;
  for (int step = 0; step <= steps; ++step) {
    const float length = lengths.back() * static_cast<float>(step) / static_cast<float>(steps);
    while (next + 1 < lengths.size() && lengths[next] < length) ++next;
    const float share = (length - lengths[next - 1]) / (lengths[next] - lengths[next - 1]);
    const Vec3f point = dense[next - 1] + (dense[next] - dense[next - 1]) * share;
    points.push_back({{std::max(point.x(), 0.0F) * narrowing, point.y()}, point.z()});
  }
  return points;
}

Fineness fineness_for(double pixels) {
  return pixels >= 5 * smooth_blade_from ? Fineness::finest
         : pixels >= smooth_blade_from   ? Fineness::smooth
                                         : Fineness::coarse;
}

Shape fine_blade(const BladeStyle& style, Fineness fineness, bool veined) {
  Shape blade;
  if (fineness == Fineness::coarse) {
    blade = coarse_blade(style);
  } else {
    const bool has_lobes = style.outline == LeafOutline::lobed || style.outline == LeafOutline::palmate;
    const bool is_finest = fineness == Fineness::finest;
    const int steps = teeth * (style.margin != LeafMargin::entire || has_lobes ? 2 : 1) * (is_finest ? 2 : 1);
    const std::vector<OutlinePoint> outline = smooth_outline(style.outline, steps);
    for (const float side : {1.0F, -1.0F}) add_half(blade, style, outline, is_finest ? 5 : 2, side);
  }
  for (ShapeVertex& vertex : blade.vertices) {
    const float along = vertex.position.z();
    vertex.uv = {std::clamp(0.5F - vertex.position.x(), 0.0F, 1.0F),
                 veined ? (along - veins_from) / veins_span : std::clamp(along, 0.0F, 1.0F)};
  }
  return blade;
}

}  // namespace meristem
