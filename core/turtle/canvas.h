#pragma once

#include <shared_mutex>
#include <unordered_map>

#include "core/plant/totals.h"
#include "core/turtle/drawing.h"
#include "core/turtle/paint.h"

namespace meristem {

/// All about an organ but its geometry.
struct Pen {
  const Paint* paint;
  std::int32_t parent;
  std::uint32_t order;
  Provenance provenance;
};

/// A drawing that cannot be finished. Whoever drives the turtle knows the file and the step.
struct DrawingFault {
  std::string message;
  std::string hint;
  Provenance provenance;
};

/// Receives what the turtle draws: as a Plant, or only as its totals, which takes no memory.
class Canvas {
 public:
  /// With `plant` null, only totals are kept. Otherwise `plant` holds an origin for each place of the grammar.
  /// `records`, if set, receives Provenance::parameters for each organ.
  Canvas(const Drawing& drawing, Plant* plant, std::size_t most_organs, BigVector<std::uint32_t>* records);

  /// Returns the segment's row.
  [[gnu::always_inline]] std::int32_t segment(const Vec3& base, const Vec3& tip, const Frame& frame, double length,
                                              double width, const Pen& pen) {
    if (!(tip.cwiseAbs().sum() + width < largest)) too_large(pen);
    if (plant_ != nullptr) return keep_segment(base, tip, frame, length, width, pen);
    if (drawing_.widths != Widths::given) width = 0;
    last_ = {std::abs(length), width, width, pen.order};
    totals_.add_segment(base, tip, last_.length, width, width, pen.order);
    return 0;
  }
  /// Sets the width of the tip of the segment that was drawn last.
  void taper(double width);

  void stamp(std::size_t index, const Vec3& base, const Frame& frame, const Vec3& size, const Pen& pen);
  void capsule(const Vec3& base, const Frame& frame, double length, double width, const Pen& pen);
  void polygon(std::span<const Vec3> outline, const Pen& pen);
  /// A shape of its own, whose vertices are offsets from `base` in the world's axes.
  void mesh(Shape shape, OrganKind kind, const Vec3& base, const Pen& pen);

  /// The leaf that was drawn last, if it starts at `position`.
  std::int32_t leaf_at(const Vec3& position) const;

  /// Completes one plant of the stand.
  void end_plant();
  // A large plant is drawn in parts, each on a canvas of its own. See canvas_parts.cpp.
  /// Gives what is on `part` the next rows, or adds its totals. `done` is the share of the plant that is then drawn.
  void admit(Canvas& part, double done);
  /// Copies the organs of a part that has been admitted; from any thread. A parent of stand_in(i) becomes
  /// `parents[i]`, and records move on by `record_shift`.
  void receive(const Canvas& part, std::span<const std::int32_t> parents, std::uint32_t record_shift);
  /// The row that a part's `parent` has in the whole.
  std::int32_t row_in_whole(std::int32_t parent, std::span<const std::int32_t> parents) const {
    return parent >= 0 ? parent + static_cast<std::int32_t>(in_whole_.first_row) : parents[stand_in(parent)];
  }
  static constexpr std::int32_t stand_in(std::int32_t index) { return -2 - index; }
  /// Empties it for the next part, in which no order is below `lowest_order`.
  void start_part(std::size_t lowest_order);
  const Plant* plant() const { return plant_; }
  bool keeps_records() const { return records_ != nullptr; }
  std::size_t most_organs() const { return most_organs_; }

  /// Only if there is no Plant.
  Totals totals() && { return std::move(totals_); }

 private:
  static constexpr double largest = 1e15;
  static constexpr std::size_t worth_remembering = 4096;  ///< Polygons, and the points of one.

  std::int32_t keep_segment(const Vec3& base, const Vec3& tip, const Frame& frame, double length, double width,
                            const Pen& pen);
  /// A new row of the plant, with all but its tip and size.
  Organ& new_organ(OrganKind kind, const Vec3& base, const Frame& frame, const Pen& pen);
  void add_shaped(OrganKind kind, std::uint32_t shape, const Vec3& base, const Frame& frame, const Vec3& size,
                  const Pen& pen);
  void add_unique(const Shape& shape, OrganKind kind, const Vec3& base, const Frame& frame, double size,
                  const Pen& pen);
  /// The shape that has this key, which is added if it is new.
  template <typename Make>
  std::uint32_t shared_shape(std::uint64_t key, Make make) {
    const auto [found, is_new] = shared_shapes_.try_emplace(key, shapes_.size());
    if (is_new) add_shape(key, make());
    return found->second;
  }
  std::uint32_t add_shape(std::uint64_t key, ShapeView shape);
  void count_unique(std::size_t vertices, const Provenance& provenance);
  void admit_tables(Canvas& part);
  void admit_totals(const Canvas& part);
  [[noreturn]] void too_many(const Provenance& provenance) const;
  std::uint32_t material_for(const Paint& paint, Role role);
  std::uint32_t origin_for(const Provenance& provenance);
  [[noreturn]] static void too_large(const Pen& pen);

  struct LastSegment {
    double length = 0, width = 0, tip_width = 0;
    std::uint32_t order = 0;
  };

  /// For a part, what its rows and those of its tables are in the whole.
  struct RowsInWhole {
    std::size_t first_row = 0;
    std::vector<std::uint32_t> materials, origins, shapes;
  };
  struct LastOrigin {
    std::uint32_t made = 0, drawn = 0, row = 0;
  };

  const Drawing& drawing_;
  Plant* plant_;
  std::size_t most_organs_;
  BigVector<std::uint32_t>* records_;
  std::size_t first_organ_ = 0;  ///< Of the plant that is being drawn.
  Totals totals_;
  ShapeTable own_shapes_;
  ShapeTable& shapes_;  ///< The plant's, if there is one.
  std::size_t unique_vertices_ = 0;
  LastSegment last_;
  LastOrigin last_origin_;
  std::vector<std::vector<std::uint32_t>> stamp_shapes_;  ///< Of the parts of each stamp, once it has been used.
  std::unordered_map<std::uint64_t, std::uint32_t> materials_, origins_, shared_shapes_;
  // For each row that it has added to those tables, its key there. A shape that is not shared has 0.
  std::vector<std::uint64_t> material_keys_, origin_keys_, shape_keys_;
  bool has_own_shapes_ = false;  ///< Such as polygons, which are not known beforehand.
  std::size_t lowest_order_ = 0;
  RowsInWhole in_whole_;
  std::shared_mutex moving_;  ///< Held alone while the organs outgrow their room.
  std::vector<Vec3f> flat_outline_;
};

}  // namespace meristem
