#include "core/view/batches.h"

#include <algorithm>
#include <bit>
#include <map>

#include <tbb/parallel_for.h>

#include "core/base/colour.h"

namespace meristem {
namespace {

constexpr std::size_t most_shared_shapes = 48;
constexpr std::size_t triangles_worth_sharing = 256;
constexpr std::uint32_t no_shape = ~std::uint32_t{0};

/// A float's exponent and the first bit of its fraction make twice its binary logarithm, plus 254.
SizeStep size_step_of(float size) { return (std::bit_cast<std::uint32_t>(size) >> 22U) & 0x1FFU; }
double typical_size(SizeStep step) { return std::exp2((step - 254) / 2.0 + 0.25); }

SizeStep size_step_of(const Plant& plant, const Organ& organ) {
  if (organ.has(organ_flag::hidden) || organ.size.isZero(0)) return BatchMember::unseen;
  if (organ.is_segment()) {
    return organ.size.z() > 0 ? size_step_of(std::max(organ.diameter(), organ.tip_diameter())) : BatchMember::unseen;
  }
  const Eigen::AlignedBox3f& bounds = plant.shapes.bounds(organ.shape);
  if (bounds.isEmpty()) return BatchMember::unseen;
  return size_step_of(bounds.sizes().cwiseProduct(organ.size.cwiseAbs()).maxCoeff());
}

/// For each shape: its number from 1 among those that save most triangles by being shared, or 0 if it is baked.
std::vector<std::uint8_t> number_shared_shapes(const Plant& plant, std::span<const std::uint32_t> shape_of_row) {
  std::vector<std::uint32_t> uses(plant.shapes.size());
  for (const std::uint32_t shape : shape_of_row) {
    if (shape != no_shape) ++uses[shape];
  }
  std::vector<std::pair<std::size_t, std::uint32_t>> savings;
  for (std::uint32_t shape = 0; shape < uses.size(); ++shape) {
    const std::size_t saving = uses[shape] > 1 ? (uses[shape] - 1) * plant.shapes[shape].triangles.size() : 0;
    // Only a blade that is shared can give way to its finer form.
    if (saving >= triangles_worth_sharing || (uses[shape] > 0 && blade_style_of(plant.shapes[shape]))) {
      savings.emplace_back(saving, shape);
    }
  }
  std::sort(savings.rbegin(), savings.rend());
  std::vector<std::uint8_t> numbers(uses.size());
  for (std::size_t i = 0; i < std::min(savings.size(), most_shared_shapes); ++i) {
    numbers[savings[i].second] = static_cast<std::uint8_t>(i + 1);
  }
  return numbers;
}

/// Starts the batch of a surface or a solid, and returns its index.
std::uint32_t add_batch(const Plant& plant, const Organ& organ, PackLayout& layout) {
  const std::size_t index = layout.batches.size();
  const bool is_shared = layout.is_shared[organ.shape];
  if (is_shared) layout.shared_shapes.push_back({index, organ.shape, organ.kind == OrganKind::surface});
  Batch& batch = layout.batches.emplace_back();
  batch.form = is_shared ? Batch::Form::instanced : Batch::Form::baked;
  batch.texture = plant.materials[organ.material].texture;
  if (batch.texture) batch.texture_mean = mean_colour(*batch.texture);
  return static_cast<std::uint32_t>(index);
}

}  // namespace

BatchMembers form_batches(const Plant& plant, PackLayout& layout, const Control& control) {
  // Organs are large, so they are read once, in parallel; the passes that follow read these small columns.
  BatchMembers members;
  BigVector<std::uint32_t> shape_of_row(plant.organs.size());
  members.of_row.resize(plant.organs.size());
  tbb::parallel_for(tbb::blocked_range<std::size_t>(0, plant.organs.size(), 16384), [&](const auto& rows) {
    control.check();
    for (std::size_t row = rows.begin(); row < rows.end(); ++row) {
      const Organ& organ = plant.organs[row];
      members.of_row[row] = {0, size_step_of(plant, organ)};
      shape_of_row[row] = members.of_row[row].is_seen() && !organ.is_segment() ? organ.shape : no_shape;
    }
  });
  const std::vector<std::uint8_t> shared_number = number_shared_shapes(plant, shape_of_row);
  layout.is_shared.assign(shared_number.begin(), shared_number.end());

  using BatchBySharedNumber = std::array<std::uint32_t, most_shared_shapes + 1>;  // 0 where there is none yet.
  std::map<const Image*, BatchBySharedNumber> by_texture;
  BatchBySharedNumber& untextured = by_texture[nullptr];
  const bool has_textures = std::ranges::any_of(plant.materials, [](const Material& each) { return !!each.texture; });
  layout.batches.emplace_back();
  members.largest.push_back(0);
  for (std::size_t row = 0; row < plant.organs.size(); ++row) {
    BatchMember& member = members.of_row[row];
    if (!member.is_seen()) continue;
    if (const std::uint32_t shape = shape_of_row[row]; shape != no_shape) {
      const Organ& organ = plant.organs[row];
      auto& batches = has_textures ? by_texture[plant.materials[organ.material].texture.get()] : untextured;
      std::uint32_t& batch = batches[shared_number[shape]];
      if (batch == 0) {
        batch = add_batch(plant, organ, layout);
        members.largest.push_back(0);
      }
      member.batch = batch;
    }
    members.largest[member.batch] = std::max(members.largest[member.batch], member.size_step);
  }
  for (std::size_t i = 0; i < layout.batches.size(); ++i) layout.batches[i].largest = typical_size(members.largest[i]);
  return members;
}

}  // namespace meristem
