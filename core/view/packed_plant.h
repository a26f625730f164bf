#pragma once

#include <array>
#include <optional>
#include <span>

#include "core/base/control.h"
#include "core/closeup/bark.h"
#include "core/closeup/blade.h"
#include "core/plant/plant.h"

namespace meristem {

/// A direction in signed bytes, where 127 is 1. The fourth byte is a flag.
using PackedDirection = std::array<std::int8_t, 4>;

/// A packed colour's alpha says whether its organ is marked.
enum class Mark : std::uint8_t { none = 0, highlighted = 128, selected = 255 };

/// A Ring as the GPU reads it. Two in a row are a tube, or the ends of a line.
struct PackedRing {
  Vec3f centre;
  float radius;
  PackedDirection normal;     ///< Flagged if this end needs a cap.
  PackedDirection reference;  ///< Its fourth byte is Tubes::grain.
  PackedDirection mitre;      ///< Its fourth byte is Barks::of.
  Colour colour;
};

/// One surface or solid: a placing of its batch's mesh, or from afar a dot.
struct PackedInstance {
  Vec3f centre;
  float breadth;  ///< Of a square that covers about as much of the picture.
  Eigen::Matrix3f transform;
  Colour colour;
};

struct PackedVertex {
  Vec3f position;
  PackedDirection normal;  ///< Flagged on a surface, which lets light through.
  Colour colour;
  Vec2f uv;
};

struct IndexRange {
  std::uint32_t first = 0;
  std::uint32_t count = 0;
};

/// Organs that one draw call can take. They run from large to small, so that each level of detail is one range, and
/// within a size class any leading part is spread over the whole plant.
struct Batch {
  enum class Form : std::uint8_t {
    tubes,
    instanced,  ///< One mesh, placed many times.
    baked,      ///< Rare shapes, whose triangles are already in place.
  };
  /// Each class is smaller than the one before by √2. A tube's size is its diameter, and a shape's its length.
  static constexpr int size_classes = 32;
  using ClassEnds = std::array<std::uint32_t, size_classes>;

  Form form = Form::tubes;
  IndexRange organs;          ///< Among the tubes, or else among the instances.
  double largest = 0;         ///< The typical size in the first class.
  ClassEnds organ_ends{};     ///< How many organs are in each class or an earlier one.
  ClassEnds triangle_ends{};  ///< The same for the triangles of a baked batch.
  IndexRange triangles;
  IndexRange rough_triangles;  ///< A few that stand in for an instanced mesh when it is small.
  std::shared_ptr<const Image> texture;
  Colour texture_mean = Colour::hex(0xFFFFFF);
  std::optional<BladeStyle> blade;  ///< If an instanced mesh is a blade that has a finer form.
  Vec3f mesh_centre{0, 0, 0};       ///< The point of an instanced shape that lies on its instances' centres.
};

/// The visible organs of a plant, in buffers ready for the GPU.
struct PackedPlant {
  Vec3 origin{0, 0, 0};        ///< Positions are offsets from it, so that map coordinates survive as floats.
  Eigen::AlignedBox3f bounds;  ///< Generous; empty if nothing shows.
  BigVector<PackedRing> rings;
  BigVector<PackedInstance> instances;  ///< The first changes nothing, and is for drawing baked batches.
  BigVector<PackedVertex> vertices;
  BigVector<Triangle> triangles;
  std::vector<Batch> batches;
  Barks barks;
};

using PackedPlantPtr = std::shared_ptr<const PackedPlant>;

/// Rows to mark. Those that the plant does not have are ignored.
struct Marks {
  std::optional<std::size_t> selected;
  std::span<const std::uint32_t> highlighted;
  std::span<const std::uint32_t> limb;  ///< What is selected along with that organ.
};

/// Adds a shape's vertices, less `centre`, and its triangles, whose range it returns.
IndexRange append_mesh(PackedPlant& packed, ShapeView shape, const Vec3f& centre, bool is_surface);

PackedPlantPtr pack(const Plant& plant, const Marks& marks = {}, const Control& control = {});

}  // namespace meristem
