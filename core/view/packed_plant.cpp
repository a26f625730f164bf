#include "core/view/packed_plant.h"

#include <algorithm>

#include <tbb/blocked_range.h>
#include <tbb/parallel_invoke.h>
#include <tbb/parallel_reduce.h>

#include "core/mesh/tubes.h"
#include "core/view/pack_layout.h"
#include "core/view/rough_shape.h"

namespace meristem {
namespace {

using Boxf = Eigen::AlignedBox3f;

constexpr Colour unmarked_white{255, 255, 255, 0};
constexpr std::uint8_t flagged = 127;

/// A PackedDirection as one number. Put together in memory, byte by byte, it would stall the processor when it is read.
std::uint32_t direction_bits(const Vec3f& direction, std::uint8_t fourth) {
  static_assert(std::endian::native == std::endian::little);
  const auto byte = [](float part) { return static_cast<std::uint32_t>(static_cast<int>(part * 127 + 128.5F)); };
  return ((byte(direction.x()) | byte(direction.y()) << 8U | byte(direction.z()) << 16U) ^ 0x808080U) |
         std::uint32_t{fourth} << 24U;
}

PackedDirection packed_direction(const Vec3f& direction, std::uint8_t fourth) {
  return std::bit_cast<PackedDirection>(direction_bits(direction, fourth));
}

/// Takes normals where `transform` takes points, even if it flattens them.
Eigen::Matrix3f cofactors(const Eigen::Matrix3f& transform) {
  Eigen::Matrix3f result;
  for (int i = 0; i < 3; ++i) result.col(i) = transform.col((i + 1) % 3).cross(transform.col((i + 2) % 3));
  return result;
}

/// Writes organs to their places. Several threads may write different rows at once.
class Packer {
 public:
  Packer(const Plant& plant, const PackLayout& layout, const Tubes& tubes, const Marks& marks, PackedPlant& packed)
      : plant_(plant), layout_(layout), tubes_(tubes), packed_(packed), marks_(plant.organs.size()) {
    for (const std::uint32_t row : marks.highlighted) {
      if (row < marks_.size()) marks_[row] = Mark::highlighted;
    }
    for (const std::uint32_t row : marks.limb) {
      if (row < marks_.size()) marks_[row] = Mark::selected;
    }
    if (marks.selected && *marks.selected < marks_.size()) marks_[*marks.selected] = Mark::selected;
  }

  [[gnu::flatten]] Boxf write(std::size_t first, std::size_t end, const Boxf& so_far) const {
    Boxf bounds = so_far;
    for (std::size_t row = first; row < end; ++row) {
      if (layout_.places[row] == PackLayout::left_out) continue;
      if (plant_.organs[row].is_segment()) {
        write_tube(row, bounds);
      } else {
        write_shaped(row, bounds);
      }
    }
    return so_far.merged(bounds);
  }

 private:
  Colour marked(Colour colour, std::size_t row) const {
    return {colour.r, colour.g, colour.b, static_cast<std::uint8_t>(marks_[row])};
  }

  /// A ring that two tubes share is worked out once, by the first.
  void write_tube(std::size_t row, Boxf& bounds) const {
    const auto write_ring = [&](const Ring& ring, std::size_t end, std::int32_t before, std::int32_t after) {
      const Vec3f centre = (ring.centre - packed_.origin).cast<float>();
      bounds.extend(Boxf(centre.array() - ring.radius, centre.array() + ring.radius));
      const std::uint32_t normal = direction_bits(ring.normal, after != no_parent ? 0 : flagged);
      const std::uint32_t reference = direction_bits(ring.reference, tubes_.grain(before));
      const std::uint32_t mitre = direction_bits(ring.mitre, 0);
      const auto write_end = [&](std::size_t owner, std::size_t which) {
        const Organ& organ = plant_.organs[owner];
        const std::uint32_t bark = packed_.barks.of(organ);
        const Colour colour = marked(packed_.barks.colour(organ.material), owner);
        PackedRing& packed = packed_.rings[2 * std::size_t{layout_.places[owner]} + which];
        packed.centre = centre;
        packed.radius = ring.radius;
        packed.normal = std::bit_cast<PackedDirection>(normal);
        packed.reference = std::bit_cast<PackedDirection>(reference);
        packed.mitre = std::bit_cast<PackedDirection>(mitre | bark << 24U);
        packed.colour = colour;
      };
      write_end(row, end);
      if (after != no_parent) write_end(after, 0);
    };
    const auto own = static_cast<std::int32_t>(row);
    const std::int32_t parent = plant_.organs[row].parent;
    if (parent == no_parent || tubes_.successor(parent) != own) write_ring(tubes_.base_of(row), 0, parent, no_parent);
    write_ring(tubes_.tip_of(row), 1, own, tubes_.successor(row));
  }

  void write_shaped(std::size_t row, Boxf& bounds) const {
    const Organ& organ = plant_.organs[row];
    const Boxf& box = plant_.shapes.bounds(organ.shape);
    // The columns of Organ::shape_transform, which stay in registers for as long as they are apart.
    const Vec3f across = organ.left * organ.size.x();
    const Vec3f upward = organ.up() * organ.size.y();
    const Vec3f along = organ.heading * organ.size.z();
    const Vec3f base = (organ.base - packed_.origin).cast<float>();
    const Vec3f middle = box.center();
    const Vec3f centre = base + across * middle.x() + upward * middle.y() + along * middle.z();
    const Vec3f half = box.sizes() / 2;
    const Vec3f reach = across.cwiseAbs() * half.x() + upward.cwiseAbs() * half.y() + along.cwiseAbs() * half.z();
    bounds.extend(Boxf(centre - reach, centre + reach));
    const Vec3f sides = box.sizes().cwiseProduct(organ.size.cwiseAbs());
    const float faces = sides.x() * sides.y() + sides.y() * sides.z() + sides.z() * sides.x();
    const Colour colour = marked(plant_.materials[organ.material].colour, row);
    PackedInstance& instance = packed_.instances[layout_.places[row]];
    instance.centre = centre;
    instance.breadth = 0.53F * std::sqrt(faces);
    instance.transform << across, upward, along;
    instance.colour = colour;
    if (layout_.is_shared[organ.shape]) return;

    const Eigen::Matrix3f& transform = instance.transform;
    const ShapeView shape = plant_.shapes[organ.shape];
    const auto [first_vertex, first_triangle] = layout_.baked_places[row];
    const Eigen::Matrix3f normal_transform = cofactors(transform);
    PackedVertex* vertex = packed_.vertices.data() + first_vertex;
    for (const ShapeVertex& from : shape.vertices) {
      *vertex++ = {base + transform * from.position,
                   packed_direction((normal_transform * from.normal).normalized(),
                                    organ.kind == OrganKind::surface ? flagged : 0),
                   colour, from.uv};
    }
    Triangle* triangle = packed_.triangles.data() + first_triangle;
    for (const auto [a, b, c] : shape.triangles) *triangle++ = {first_vertex + a, first_vertex + b, first_vertex + c};
  }

  const Plant& plant_;
  const PackLayout& layout_;
  const Tubes& tubes_;
  PackedPlant& packed_;
  std::vector<Mark> marks_;
};

/// Sizes the buffers, and fills in the meshes that instances share, after the room for the baked ones.
void prepare_buffers(const Plant& plant, const PackLayout& layout, PackedPlant& packed) {
  packed.batches = layout.batches;
  packed.barks = Barks(plant);
  packed.rings.resize(2 * std::size_t{layout.tubes});
  packed.instances.resize(layout.instances);
  packed.instances[0] = {Vec3f::Zero(), 0, Eigen::Matrix3f::Identity(), unmarked_white};
  packed.vertices.resize(layout.baked_total.vertex);
  packed.triangles.resize(layout.baked_total.triangle);
  for (const auto& [index, shape_index, is_surface] : layout.shared_shapes) {
    Batch& batch = packed.batches[index];
    const ShapeView shape = plant.shapes[shape_index];
    const Vec3f centre = plant.shapes.bounds(shape_index).center();
    batch.mesh_centre = centre;
    if (is_surface) batch.blade = blade_style_of(shape);
    batch.triangles = batch.rough_triangles = append_mesh(packed, shape, centre, is_surface);
    if (shape.triangles.size() > (is_surface ? 4U : 12U)) {
      batch.rough_triangles = append_mesh(packed, rough_shape(shape, is_surface).view(), centre, is_surface);
    }
  }
}

}  // namespace

IndexRange append_mesh(PackedPlant& packed, ShapeView shape, const Vec3f& centre, bool is_surface) {
  const auto first = static_cast<std::uint32_t>(packed.vertices.size());
  const IndexRange range{static_cast<std::uint32_t>(packed.triangles.size()),
                         static_cast<std::uint32_t>(shape.triangles.size())};
  for (const ShapeVertex& vertex : shape.vertices) {
    packed.vertices.push_back({vertex.position - centre,
                               packed_direction(vertex.normal.normalized(), is_surface ? flagged : 0), unmarked_white,
                               vertex.uv});
  }
  for (const auto [a, b, c] : shape.triangles) packed.triangles.push_back({first + a, first + b, first + c});
  return range;
}

PackedPlantPtr pack(const Plant& plant, const Marks& marks, const Control& control) {
  const auto packed = std::make_shared<PackedPlant>();
  if (!plant.organs.empty()) packed->origin = plant.organs.front().base;
  std::optional<Tubes> tubes;
  PackLayout layout;
  tbb::parallel_invoke([&] { tubes.emplace(plant); }, [&] { layout = lay_out(plant, control); });
  prepare_buffers(plant, layout, *packed);

  const Packer packer(plant, layout, *tubes, marks, *packed);
  packed->bounds = tbb::parallel_reduce(
      tbb::blocked_range<std::size_t>(0, plant.organs.size(), 4096), Boxf(),
      [&](const auto& rows, const Boxf& bounds) {
        control.check();
        return packer.write(rows.begin(), rows.end(), bounds);
      },
      [](const Boxf& a, const Boxf& b) { return a.merged(b); }, tbb::simple_partitioner());
  return packed;
}

}  // namespace meristem
