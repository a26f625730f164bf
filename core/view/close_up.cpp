#include "core/view/close_up.h"

#include <algorithm>
#include <map>

#include "core/closeup/veins.h"
#include "core/closeup/wood.h"

namespace meristem {
namespace {

constexpr float sleeve_swelling = 1.005F;        // Clears the tube inside.
constexpr std::uint32_t sleeve_triangles = 500;  // With its share of collars, and of the time to make them.

double cost_of_mesh(std::size_t triangles) {
  return Draw{Figure::mesh, nullptr, {0, 1}, {0, static_cast<std::uint32_t>(triangles)}}.cost();
}

Ring unpacked(const PackedRing& ring) {
  const auto direction = [](const PackedDirection& bytes) -> Vec3f {
    return Eigen::Vector3i(bytes[0], bytes[1], bytes[2]).cast<float>() / 127;
  };
  return {ring.centre.cast<double>(), direction(ring.normal), direction(ring.reference), ring.radius * sleeve_swelling,
          direction(ring.mitre)};
}

class CloseUpMaker {
 public:
  CloseUpMaker(const PackedPlant& plant, const CloseUpOptions& options)
      : plant_(plant), options_(options), budget_(options.budget) {
    for (int side = 0; side < 4; ++side) {
      sides_.row(side) = options.to_picture.row(3) + options.to_picture.row(side / 2) * (side % 2 == 0 ? 1 : -1);
      sides_.row(side) /= sides_.row(side).head<3>().stableNorm();
    }
    near_->instances.push_back(plant.instances[0]);
  }

  CloseUp make() && {
    if (!options_.is_for_shadows) add_near_wood();
    CloseUp made{.blades_from = add_near_blades()};
    made.draws.reserve(near_->batches.size());
    for (const Batch& batch : near_->batches)
      made.draws.push_back({Figure::mesh, &batch, batch.organs, batch.triangles});
    if (!made.draws.empty()) made.plant = near_;
    return made;
  }

 private:
  struct NearOrgan {
    float size;  ///< Over w.
    std::uint32_t index;
    const Batch* batch;

    bool operator<(const NearOrgan& other) const { return std::tie(other.size, index) < std::tie(size, other.index); }
  };
  /// Blades that one draw call can take: of one batch, as fine, and with or without veins.
  using BladeGroup = std::tuple<const Batch*, Fineness, bool>;

  float w_at(const Vec3f& point) const {
    return std::max(options_.to_picture.row(3).dot(point.homogeneous()), nearest_w);
  }
  bool is_in_view(const Vec3f& centre, float radius) const {
    return (sides_ * centre.homogeneous()).minCoeff() > -radius;
  }

  void add_near_wood() {
    const auto least = static_cast<float>(near_wood_from * options_.pixel_length);
    std::vector<NearOrgan> found;
    for (std::uint32_t index = 0; index < plant_.rings.size(); index += 2) {
      const PackedRing &base = plant_.rings[index], &tip = plant_.rings[index + 1];
      const float width = 2 * std::max(base.radius, tip.radius);
      const Vec3f middle = (base.centre + tip.centre) / 2;
      const float size = width / w_at(middle);
      if (size < least || base.mitre[3] == Barks::line) continue;
      if (is_in_view(middle, (tip.centre - base.centre).norm() / 2 + 3 * width))
        found.push_back({size, index, nullptr});
    }
    std::sort(found.begin(), found.end());
    const double affordable = std::min<double>(budget_ / 2 / cost_of_mesh(sleeve_triangles), most_near_wood);
    found.resize(std::min(found.size(), static_cast<std::size_t>(affordable)));
    budget_ -= static_cast<double>(found.size()) * cost_of_mesh(sleeve_triangles);

    // A skin for each bark and colour. The colour holds the mark.
    std::map<std::array<std::uint8_t, 5>, std::uint32_t> numbers;
    std::vector<Wood> woods;
    woods.reserve(found.size());
    const auto byte = [](const PackedDirection& direction) { return static_cast<std::uint8_t>(direction[3]); };
    for (const NearOrgan& organ : found) {
      const PackedRing &base = plant_.rings[organ.index], &tip = plant_.rings[organ.index + 1];
      const auto [r, g, b, a] = base.colour;
      woods.push_back({{unpacked(base), unpacked(tip), base.normal[3] == 0, tip.normal[3] == 0},
                       byte(base.reference),
                       byte(tip.reference),
                       numbers.try_emplace({byte(base.mitre), r, g, b, a}, numbers.size()).first->second});
    }
    std::vector<Shape> skins(numbers.size());
    add_wood(woods, {.end_clearance = sleeve_swelling - 1}, skins);
    for (const auto& [key, skin] : numbers)
      add_skin(skins[skin], plant_.barks.pattern(key[0]), {key[1], key[2], key[3], key[4]});
  }

  void add_skin(const Shape& skin, const Marking& bark, Colour colour) {
    // Bare wood takes a blank picture, since the screen lights textured meshes as it does tubes.
    static const auto blank = std::make_shared<const Image>(Image{1, 1, {Colour::hex(0xFFFFFF)}});
    const std::shared_ptr<const Image>& picture = bark.picture ? bark.picture : blank;
    const std::size_t first = near_->vertices.size();
    const IndexRange triangles = append_mesh(*near_, skin.view(), Vec3f::Zero(), false);
    const Colour beneath = colour_beneath(colour, bark.mean);
    for (std::size_t i = first; i < near_->vertices.size(); ++i) near_->vertices[i].colour = beneath;
    if (near_->batches.empty() || near_->batches.back().texture != picture) {
      near_->batches.push_back(
          {.form = Batch::Form::baked, .organs = {0, 1}, .triangles = {triangles.first, 0}, .texture = picture});
    }
    near_->batches.back().triangles.count += triangles.count;
  }

  /// Returns the size from which it has them all.
  float add_near_blades() {
    auto least = static_cast<float>(smooth_blade_from * options_.pixel_length);
    std::vector<NearOrgan> found;
    for (const Batch& batch : plant_.batches) {
      for (std::uint32_t index = batch.organs.first; batch.blade && index < batch.organs.first + batch.organs.count;
           ++index) {
        const PackedInstance& blade = plant_.instances[index];
        const float size = blade.breadth / w_at(blade.centre);
        if (size >= least && is_in_view(blade.centre, blade.transform.norm())) found.push_back({size, index, &batch});
      }
    }
    std::sort(found.begin(), found.end());
    std::map<BladeGroup, std::pair<Shape, std::vector<std::uint32_t>>> groups;
    for (const NearOrgan& organ : found) {
      const bool veined =
          !options_.is_for_shadows && !organ.batch->texture && is_foliage(plant_.instances[organ.index].colour);
      // The second half of the budget goes further in simpler blades.
      const Fineness fineness =
          budget_ > options_.budget / 4 && fineness_for(organ.size / options_.pixel_length) == Fineness::finest
              ? Fineness::finest
              : Fineness::smooth;
      auto& [shape, members] = groups[{organ.batch, fineness, veined}];
      if (members.empty()) shape = fine_blade(organ.batch->blade.value_or(BladeStyle()), fineness, veined);
      budget_ -= cost_of_mesh(shape.triangles.size());
      if (budget_ < 0) {
        least = organ.size;
        break;
      }
      members.push_back(organ.index);
    }
    // The shader's arithmetic may differ in the last bit, and a blade is better drawn twice than not at all.
    least *= 1.0001F;
    for (const auto& [group, content] : groups) add_blades(group, content.first, content.second);
    return found.empty() ? HUGE_VALF : least;
  }

  void add_blades(const BladeGroup& group, const Shape& shape, std::span<const std::uint32_t> members) {
    if (members.empty()) return;
    const auto [batch, fineness, veined] = group;
    const Marking pattern =
        veined ? vein_picture(batch->blade.value_or(BladeStyle()).outline) : Marking{batch->texture};
    near_->batches.push_back(
        {.form = Batch::Form::instanced,
         .organs = {static_cast<std::uint32_t>(near_->instances.size()), static_cast<std::uint32_t>(members.size())},
         .triangles = append_mesh(*near_, shape.view(), batch->mesh_centre, true),
         .texture = pattern.picture});
    for (const std::uint32_t index : members) {
      PackedInstance blade = plant_.instances[index];
      blade.colour = colour_beneath(blade.colour, pattern.mean);
      near_->instances.push_back(blade);
    }
  }

  const PackedPlant& plant_;
  const CloseUpOptions& options_;
  double budget_;          ///< What is left.
  Eigen::Matrix4f sides_;  ///< Each row gives the distance inside one side of the view.
  std::shared_ptr<PackedPlant> near_ = std::make_shared<PackedPlant>();
};

}  // namespace

CloseUp close_up(const PackedPlant& plant, const CloseUpOptions& options) {
  return options.budget > 0 && !plant.instances.empty() ? CloseUpMaker(plant, options).make() : CloseUp();
}

}  // namespace meristem
