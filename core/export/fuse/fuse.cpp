// The organs are drawn into a grid of distances, whose skin is the body.
#include "core/export/fuse/fuse.h"

#include <algorithm>

#include <fmt/format.h>

#include "core/base/text.h"
#include "core/export/fuse/parts.h"
#include "core/export/fuse/thicken.h"
#include "core/mesh/tessellation.h"

namespace meristem {
namespace {

/// Half of a cell's diagonal, and a little more. The grid's points in a rod of this radius form an unbroken chain.
constexpr float slimmest_radius = 0.9F;

std::string length_text(double length, const std::string& unit) {
  return fmt::format("{:g}{}{}", parse_number(fmt::format("{:.3g}", length)).value_or(length), unit.empty() ? "" : " ",
                     unit);
}

double least_thickness(const Plant& plant, const Fusion& fusion, double size) {
  const double percent = fusion.is_percent ? fusion.thickness : 100 * fusion.thickness / size;
  // The slack admits the ends of the range as the message rounds them.
  if (percent >= Fusion::least_percent * 0.99 && percent <= Fusion::most_percent * 1.01) return percent * size / 100;
  throw Error(
      {},
      fmt::format("the least thickness must be from {}% to {}% of the plant's longest side", Fusion::least_percent,
                  Fusion::most_percent),
      fmt::format("for this plant, that is from {} to {}", length_text(Fusion::least_percent * size / 100, plant.unit),
                  length_text(Fusion::most_percent * size / 100, plant.unit)));
}

Plant plant_of_body(const Shape& shape, const fusing::Grid& grid, const Plant& original) {
  Plant body{.materials = {{"body", colours::wood}}, .unit = original.unit, .files = files_of(original)};
  body.origins.emplace_back();
  const Frame unturned{.heading = Vec3::UnitZ(), .left = Vec3::UnitX(), .up = Vec3::UnitY()};
  body.organs.push_back(
      make_shaped(OrganKind::solid, body.shapes.add(shape.view()), grid.origin, unturned, Vec3::Constant(grid.cell)));
  return body;
}

}  // namespace

FusedPlant fuse(const Plant& plant, const Fusion& fusion, int sides, const Control& control) {
  const Box bounds = drawn_bounds(plant);
  const auto is_drawn = [&plant](const Organ& organ) { return has_triangles(plant, organ); };
  if (std::none_of(plant.organs.begin(), plant.organs.end(), is_drawn) || !(bounds.sizes().maxCoeff() > 1e-30)) {
    throw Error({}, "there is nothing to fuse: every organ is hidden or has no size",
                "a mesh needs segments with length and width, or leaves");
  }
  const double thickness = least_thickness(plant, fusion, bounds.sizes().maxCoeff());
  const double cells_across = std::sqrt(std::clamp(sides, 4, 16));
  const double cell = thickness / cells_across;
  const double margin = 2 * thickness + 3 * cell;
  const fusing::Grid grid{bounds.min().array() - margin, cell, static_cast<float>(cells_across / 2)};

  fusing::Field field(((bounds.sizes().array() + 2 * margin) / cell).ceil().cast<int>());
  add_organs(field, plant, grid, control);
  // Parts are told apart under the skin, so that those which only graze each other get a strut too.
  const std::vector<fusing::Strut> struts = struts_for(skin_of(field, grid.radius - slimmest_radius, control), control);
  for (const auto& [from, to] : struts) add_rod(field, from, to, grid.radius);
  const Shape shape = outer_surface(skin_of(field, 0, control));
  FusedPlant fused{plant_of_body(shape, grid, plant), thickness, struts.size()};
  if (fusion.print_size > 0) {
    const double scale = fusion.print_size / drawn_bounds(fused.body).sizes().maxCoeff();
    Organ& body = fused.body.organs.front();
    body.base *= scale;
    body.tip *= scale;
    body.size *= static_cast<float>(scale);
    fused.body.unit = "mm";
    fused.thickness *= scale;
  }
  return fused;
}

std::string to_string(const FusedPlant& fused) {
  std::string text =
      fmt::format("{} triangles, at least {} thick", with_thousands(fused.body.shapes[0].triangles.size()),
                  length_text(fused.thickness, fused.body.unit));
  if (fused.struts == 0) return text;
  return text + (fused.struts == 1 ? ", with a strut to hold a loose part"
                                   : fmt::format(", with {} struts to hold loose parts", with_thousands(fused.struts)));
}

}  // namespace meristem
