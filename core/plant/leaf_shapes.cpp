#include "core/plant/leaf_shapes.h"

#include <algorithm>

#include "core/base/text.h"

namespace meristem {
namespace {

constexpr std::string_view outline_names[] = {"ovate",   "elliptic", "lanceolate", "linear", "cordate",
                                              "obovate", "lobed",    "palmate",    "needle", "diamond"};

/// A point of the margin, and the place on the midrib that it is joined to.
struct MarginPoint {
  float half_width, along, midrib;
};

// clang-format off
std::vector<MarginPoint> margin_of(LeafOutline outline) {
  switch (outline) {
    case LeafOutline::ovate:      return {{.28F, .07F, .1F}, {.47F, .22F, .1F}, {.5F, .38F, .4F}, {.41F, .58F, .4F}, {.21F, .81F, .75F}};
    case LeafOutline::elliptic:   return {{.27F, .1F, .15F}, {.44F, .28F, .15F}, {.5F, .5F, .5F}, {.44F, .72F, .5F}, {.27F, .9F, .85F}};
    case LeafOutline::lanceolate: return {{.34F, .13F, .13F}, {.5F, .33F, .33F}, {.41F, .57F, .57F}, {.2F, .81F, .81F}};
    case LeafOutline::linear:     return {{.44F, .05F, .05F}, {.5F, .35F, .35F}, {.45F, .65F, .65F}, {.28F, .87F, .87F}};
    case LeafOutline::cordate:    return {{.12F, -.09F, 0}, {.31F, -.08F, 0}, {.46F, .06F, 0}, {.5F, .26F, .3F}, {.42F, .5F, .3F}, {.25F, .72F, .65F}, {.08F, .87F, .65F}};
    case LeafOutline::obovate:    return {{.16F, .2F, .2F}, {.39F, .46F, .46F}, {.5F, .68F, .46F}, {.43F, .87F, .8F}, {.23F, .97F, .8F}};
    case LeafOutline::lobed:      return {{.2F, .15F, .12F}, {.26F, .26F, .12F}, {.13F, .28F, .3F}, {.38F, .41F, .3F}, {.42F, .52F, .3F}, {.18F, .51F, .52F},
                                          {.48F, .67F, .52F}, {.5F, .77F, .52F}, {.19F, .74F, .74F}, {.31F, .89F, .74F}, {.13F, .89F, .74F}, {.1F, .98F, .74F}};
    case LeafOutline::palmate:    return {{.18F, -.05F, 0}, {.4F, .03F, 0}, {.27F, .18F, 0}, {.44F, .36F, .15F}, {.5F, .66F, .15F}, {.28F, .6F, .15F},
                                          {.11F, .48F, .45F}, {.16F, .74F, .45F}};
    case LeafOutline::needle:     return {{.5F, .2F, 0}};
    case LeafOutline::diamond:    break;
  }
  return {{.5F, .5F, 0}};
}
// clang-format on

/// The halves rise from the midrib, and the blade arches along its length.
ShapeVertex blade_vertex(float across, float along) {
  const float height = 0.22F * std::abs(across) + 0.4F * along * (1 - along);
  return {.position = {across, height, along}, .uv = {0.5F - across, std::clamp(along, 0.0F, 1.0F)}};
}

Shape make_blade(LeafOutline outline) {
  std::vector<MarginPoint> margin = margin_of(outline);
  margin.push_back({0, 1, margin.back().midrib});
  Shape blade;
  const auto add = [&blade](float across, float along) {
    blade.vertices.push_back(blade_vertex(across, along));
    return static_cast<std::uint32_t>(blade.vertices.size() - 1);
  };
  // Each half has its own midrib vertices, so that the fold shows as a crease.
  for (const float side : {1.0F, -1.0F}) {
    const auto fill = [&](std::uint32_t a, std::uint32_t b, std::uint32_t c) {
      if (a != b) blade.triangles.push_back(side > 0 ? Triangle{a, c, b} : Triangle{a, b, c});
    };
    std::uint32_t rib = add(0, 0);
    std::uint32_t edge = rib;
    for (const MarginPoint& point : margin) {
      const std::uint32_t next_edge = add(side * point.half_width, point.along);
      fill(rib, edge, next_edge);
      edge = next_edge;
      if (point.midrib > blade.vertices[rib].position.z()) {
        const std::uint32_t next_rib = add(0, point.midrib);
        fill(rib, edge, next_rib);
        rib = next_rib;
      }
    }
  }
  blade.compute_normals();
  return blade;
}

}  // namespace

std::span<const std::string_view> leaf_outline_names() { return outline_names; }

std::optional<LeafOutline> leaf_outline_named(std::string_view name) {
  for (std::size_t i = 0; i < std::size(outline_names); ++i) {
    if (equal_ignoring_case(name, outline_names[i])) return static_cast<LeafOutline>(i);
  }
  return std::nullopt;
}

const Shape& leaf_shape(LeafOutline outline) {
  static const std::vector<Shape> blades = [] {
    std::vector<Shape> made;
    for (std::size_t i = 0; i < std::size(outline_names); ++i) made.push_back(make_blade(static_cast<LeafOutline>(i)));
    return made;
  }();
  return blades[static_cast<std::size_t>(outline)];
}

}  // namespace meristem
