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

PackedDirection packed_direction(const Vec3f& direction, std::uint8_t fourth) {
  const auto byte = [](float part) { return static_cast<std::int8_t>(static_cast<int>(part * 127 + 128.5F) - 128); };
  return {byte(direction.x()), byte(direction.y()), byte(direction.z()), static_cast<std::int8_t>(fourth)};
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

  [[gnu::flatten]] Boxf write(std::size_t first, std::size_t end, Boxf bounds) const {
    for (std::size_t row = first; row < end; ++row) {
      if (layout_.places[row] == PackLayout::left_out) continue;
      if (plant_.organs[row].is_segment()) {
        write_tube(row, bounds);
      } else {
        write_shaped(row, bounds);
      }
    }
    return bounds;
  }

 private:
  Colour marked(Colour colour, std::size_t row) const {
    return {colour.r, colour.g, colour.b, static_cast<std::uint8_t>(marks_[row])};
  }

  /// A ring that two tubes share is worked out once, by the first.
  void write_tube(std::size_t row, Boxf& bounds) const {
    const auto packed_ring = [&](const Ring& ring, bool is_joined, std::int32_t ends) {
      const Vec3f centre = (ring.centre - packed_.origin).cast<float>();
      bounds.extend(Boxf(centre.array() - ring.radius, centre.array() + ring.radius));
      return PackedRing{centre, ring.radius, packed_direction(ring.normal, is_joined ? 0 : flagged),
                        packed_direction(ring.reference, tubes_.grain(ends)), packed_direction(ring.mitre, 0)};
    };
    const auto write_end = [&](PackedRing ring, std::size_t owner, std::size_t end) {
      const Organ& organ = plant_.organs[owner];
      ring.mitre.back() = static_cast<std::int8_t>(packed_.barks.of(organ));
      ring.colour = marked(packed_.barks.colour(organ.material), owner);
      packed_.rings[2 * std::size_t{layout_.places[owner]} + end] = ring;
    };
    const auto own = static_cast<std::int32_t>(row);
    const std::int32_t parent = plant_.organs[row].parent;
    if (parent == no_parent || tubes_.successor(parent) != own)
      write_end(packed_ring(tubes_.base_of(row), false, parent), row, 0);
    const std::int32_t successor = tubes_.successor(row);
    const PackedRing tip = packed_ring(tubes_.tip_of(row), successor != no_parent, own);
    write_end(tip, row, 1);
    if (successor != no_parent) write_end(tip, successor, 0);
  }

  void write_shaped(std::size_t row, Boxf& bounds) const {
    const Organ& organ = plant_.organs[row];
    const Boxf& box = plant_.shapes.bounds(organ.shape);
    const Eigen::Matrix3f transform = organ.shape_transform();
    const Vec3f base = (organ.base - packed_.origin).cast<float>();
    const Vec3f centre = base + transform * box.center();
    const Vec3f sides = box.sizes().cwiseProduct(organ.size.cwiseAbs());
    const float faces = sides.x() * sides.y() + sides.y() * sides.z() + sides.z() * sides.x();
    const Colour colour = marked(plant_.materials[organ.material].colour, row);
    packed_.instances[layout_.places[row]] = {centre, 0.53F * std::sqrt(faces), transform, colour};
    const Vec3f reach = transform.cwiseAbs() * box.sizes() / 2;
    bounds.extend(Boxf(centre - reach, centre + reach));
    if (layout_.is_shared[organ.shape]) return;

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
