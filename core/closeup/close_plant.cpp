#include "core/closeup/close_plant.h"

#include <algorithm>
#include <map>

#include "core/closeup/bark.h"
#include "core/closeup/blade.h"
#include "core/closeup/veins.h"
#include "core/closeup/wood.h"
#include "core/mesh/mesh_options.h"

namespace meristem {
namespace {

/// Rows, each with how large it is.
using RankedRows = std::vector<std::pair<double, std::uint32_t>>;

/// Changes a copy of a plant, which it makes when the first change comes.
class Refiner {
 public:
  explicit Refiner(const Plant& plant) : plant_(plant), barks_(plant), styles_(plant.shapes.size()) {
    for (std::size_t shape = 0; shape < styles_.size(); ++shape) styles_[shape] = blade_style_of(plant.shapes[shape]);
  }

  const Barks& barks() const { return barks_; }

  std::optional<BladeStyle> style_of(const Organ& organ) const {
    return organ.kind == OrganKind::surface && !organ.has(organ_flag::hidden) ? styles_[organ.shape] : std::nullopt;
  }

  void refine_blade(std::size_t row, const BladeStyle& style, Fineness fineness) {
    Plant& close = copy();
    Organ& organ = close.organs[row];
    const Material& material = plant_.materials[organ.material];
    const bool veined = !material.texture && is_foliage(material.colour);
    const auto [shape, is_new] = blades_.try_emplace({style, fineness, veined}, close.shapes.size());
    if (is_new) close.shapes.add(fine_blade(style, fineness, veined).view());
    organ.shape = shape->second;
    if (veined) organ.material = patterned(organ.material, material.colour, vein_picture(style.outline));
  }

  /// The largest of the rows get `sides` and smooth forks. The others get `lesser_sides`, or stay as they are if that
  /// is 0.
  void refine_wood(RankedRows rows, int sides, int lesser_sides, const Control& control) {
    if (rows.empty()) return;
    std::sort(rows.rbegin(), rows.rend());
    if (lesser_sides == 0) rows.resize(std::min(rows.size(), most_near_wood));
    const Tubes tubes(plant_, control);
    Plant& close = copy();
    std::vector<Wood> woods;
    woods.reserve(rows.size());
    for (const auto& [size, row] : rows) {
      const Organ& organ = plant_.organs[row];
      woods.push_back({tubes[row], tubes.grain(organ.parent), tubes.grain(static_cast<std::int32_t>(row)),
                       patterned(organ.material, barks_.colour(organ.material), barks_.pattern(barks_.of(organ)))});
      close.organs[row].flags |= organ_flag::hidden;
    }
    const Vec3 origin = woods[0].tube.base.centre;
    const std::size_t largest = std::min(woods.size(), most_near_wood);
    std::vector<Shape> skins(close.materials.size());
    add_wood(std::span(woods).first(largest), {origin, sides, true}, skins);
    control.check();
    add_wood(std::span(woods).subspan(largest), {origin, lesser_sides, false}, skins);
    const Frame unturned{.heading = Vec3::UnitZ(), .left = Vec3::UnitX(), .up = Vec3::UnitY()};
    for (std::uint32_t skin = 0; skin < skins.size(); ++skin) {
      if (skins[skin].triangles.empty()) continue;
      Organ organ = make_shaped(OrganKind::solid, close.shapes.add(skins[skin].view()), origin, unturned, {1, 1, 1});
      organ.material = skin;
      close.organs.push_back(organ);
    }
  }

  std::optional<Plant> result() && { return std::move(close_); }

 private:
  Plant& copy() {
    if (close_) return *close_;
    return close_.emplace(Plant{.organs = plant_.organs,
                                .shapes = plant_.shapes,
                                .materials = plant_.materials,
                                .origins = plant_.origins,
                                .sources = plant_.sources,
                                .unit = plant_.unit});
  }

  /// The twin of a material that has a pattern, and from afar has this colour.
  std::uint32_t patterned(std::uint32_t index, Colour colour, const Marking& pattern) {
    const Material& material = plant_.materials[index];
    if (pattern.picture == material.texture) return index;
    std::vector<Material>& materials = copy().materials;
    const auto [twin, is_new] = twins_.try_emplace({index, pattern.picture.get()}, materials.size());
    if (is_new) materials.push_back({material.name, colour_beneath(colour, pattern.mean), pattern.picture});
    return twin->second;
  }

  const Plant& plant_;
  Barks barks_;
  std::vector<std::optional<BladeStyle>> styles_;  ///< By shape.
  std::optional<Plant> close_;
  std::map<std::tuple<BladeStyle, Fineness, bool>, std::uint32_t> blades_;
  std::map<std::pair<std::uint32_t, const Image*>, std::uint32_t> twins_;
};

/// The finest that all the blades can be within so many triangles.
Fineness fineness_within(const std::map<BladeStyle, std::size_t>& counts, std::size_t most_triangles) {
  for (const Fineness fineness : {Fineness::finest, Fineness::smooth}) {
    std::size_t triangles = 0;
    for (const auto& [style, count] : counts) triangles += count * fine_blade(style, fineness, false).triangles.size();
    if (triangles <= most_triangles) return fineness;
  }
  return Fineness::coarse;
}

}  // namespace

std::optional<Plant> seen_closely(const Plant& plant, const Magnification& magnification, const Control& control) {
  Refiner refiner(plant);
  RankedRows wood;
  for (std::uint32_t row = 0; row < plant.organs.size(); ++row) {
    if (row % 65536 == 0) control.check();
    const Organ& organ = plant.organs[row];
    const Vec3 middle = (organ.base + organ.tip) / 2;
    if (has_tube(organ) && refiner.barks().of(organ) != Barks::line) {
      const double width = std::max(organ.diameter(), organ.tip_diameter());
      const double pixels = width * magnification(middle, organ.size.z() + 4 * width);
      if (pixels >= near_wood_from) wood.emplace_back(pixels, row);
    } else if (const auto style = refiner.style_of(organ)) {
      const double breadth = 0.6 * std::sqrt(std::abs(organ.size.x() * organ.size.z()));
      const Fineness fineness = fineness_for(breadth * magnification(middle, 2 * organ.size.cwiseAbs().maxCoeff()));
      if (fineness != Fineness::coarse) refiner.refine_blade(row, *style, fineness);
    }
  }
  refiner.refine_wood(std::move(wood), WoodOptions().sides, 0, control);
  return std::move(refiner).result();
}

std::optional<Plant> modelled_closely(const Plant& plant, int sides, const Control& control) {
  const bool is_high = sides >= 2 * default_sides;
  if (sides < default_sides || plant.organs.size() > (is_high ? 300'000U : 50'000U)) return std::nullopt;
  Refiner refiner(plant);
  RankedRows wood;
  std::map<BladeStyle, std::size_t> blades;
  bool has_bark = false;
  for (std::uint32_t row = 0; row < plant.organs.size(); ++row) {
    const Organ& organ = plant.organs[row];
    if (const auto style = refiner.style_of(organ)) ++blades[*style];
    if (!has_tube(organ) || refiner.barks().of(organ) == Barks::line) continue;
    wood.emplace_back(std::max(organ.diameter(), organ.tip_diameter()), row);
    has_bark = has_bark || refiner.barks().of(organ) >= Barks::usual;
  }
  if (!has_bark && blades.empty()) return std::nullopt;
  const Fineness fineness = fineness_within(blades, is_high ? 4'000'000 : 300'000);
  for (std::size_t row = 0; row < plant.organs.size(); ++row) {
    if (const auto style = refiner.style_of(plant.organs[row])) refiner.refine_blade(row, *style, fineness);
  }
  control.check();
  refiner.refine_wood(std::move(wood), std::max(sides, 2 * default_sides), sides, control);
  return std::move(refiner).result();
}

}  // namespace meristem
