// Joins the parts of a plant that were drawn on canvases of their own. Rows get the numbers that one canvas would give.
#include <mutex>

#include "core/turtle/canvas.h"

namespace meristem {
namespace {

/// The rules behind one of a plant's origins. The last origins have `keys`; those before are the grammar's own places.
Provenance provenance_of(std::size_t origin, const Plant& plant, std::span<const std::uint64_t> keys) {
  const std::size_t first_added = plant.origins.size() - keys.size();
  const std::uint64_t key = origin < first_added ? origin : keys[origin - first_added];
  return {static_cast<std::uint32_t>(key), static_cast<std::uint32_t>(key >> 32U)};
}

}  // namespace

void Canvas::start_part(std::size_t lowest_order) {
  if (plant_ != nullptr) plant_->organs.clear();
  if (records_ != nullptr) records_->clear();
  // The boxes stay, since most leaves are then seen at a glance to lie inside them.
  totals_.surfaces = totals_.solids = 0;
  totals_.surface_area = 0;
  totals_.by_order.resize(std::min(totals_.by_order.size(), lowest_order_));
  lowest_order_ = lowest_order;
  // Polygons that are nearly alike share the first one's shape, which must not depend on the parts drawn here before.
  if (!std::exchange(has_own_shapes_, false)) return;
  shapes_ = {};
  shared_shapes_.clear();
  shape_keys_.clear();
  in_whole_.shapes.clear();
  stamp_shapes_.assign(stamp_shapes_.size(), {});
  unique_vertices_ = 0;
}

void Canvas::admit_totals(const Canvas& part) {
  const Totals& more = part.totals_;
  totals_.surfaces += more.surfaces;
  totals_.solids += more.solids;
  totals_.surface_area += more.surface_area;
  totals_.axis_bounds.extend(more.axis_bounds);
  totals_.organ_bounds.extend(more.organ_bounds);
  for (std::size_t order = part.lowest_order_; order < more.by_order.size(); ++order) {
    const Totals::OfOrder& sums = more.by_order[order];
    if (sums.segments == 0) continue;
    if (order >= totals_.by_order.size()) totals_.by_order.resize(order + 1);
    totals_.by_order[order].segments += sums.segments;
    totals_.by_order[order].length += sums.length;
    totals_.by_order[order].volume += sums.volume;
  }
}

void Canvas::admit_tables(Canvas& part) {
  RowsInWhole& rows = part.in_whole_;
  for (std::size_t i = rows.materials.size(); i < part.material_keys_.size(); ++i) {
    const auto [found, is_new] = materials_.try_emplace(part.material_keys_[i], plant_->materials.size());
    if (is_new) plant_->materials.push_back(part.plant_->materials[i]);
    rows.materials.push_back(found->second);
  }
  for (std::size_t i = rows.origins.size(); i < part.plant_->origins.size(); ++i) {
    const Provenance provenance = provenance_of(i, *part.plant_, part.origin_keys_);
    rows.origins.push_back(provenance.drawn == 0 ? provenance.made : origin_for(provenance));
  }
  for (std::size_t i = rows.shapes.size(); i < part.shape_keys_.size(); ++i) {
    const std::uint64_t key = part.shape_keys_[i];
    const ShapeView shape = part.shapes_[i];
    const bool is_shared = key != 0 && (shared_shapes_.size() < worth_remembering || shared_shapes_.contains(key));
    if (!is_shared) count_unique(shape.vertices.size(), {});
    rows.shapes.push_back(is_shared ? shared_shape(key, [&] { return shape; }) : add_shape(0, shape));
  }
}

void Canvas::admit(Canvas& part, double done) {
  if (plant_ == nullptr) return admit_totals(part);
  admit_tables(part);
  const std::size_t first = part.in_whole_.first_row = plant_->organs.size();
  const std::size_t end = first + part.plant_->organs.size();
  if (end > most_organs_)
    too_many(provenance_of(part.plant_->organs[most_organs_ - first].origin, *part.plant_, part.origin_keys_));
  const auto lengthen = [&](auto& column) {
    if (end > column.capacity()) {
      const std::scoped_lock alone(moving_);
      const auto expected = static_cast<std::size_t>(1.25 * static_cast<double>(end - first_organ_) / done);
      column.reserve(std::min(std::max(first_organ_ + expected, 2 * first), most_organs_));
    }
    column.resize(end);
  };
  lengthen(plant_->organs);
  if (records_ != nullptr) lengthen(*records_);
}

[[gnu::flatten]] void Canvas::receive(const Canvas& part, std::span<const std::int32_t> parents,
                                      std::uint32_t record_shift) {
  if (plant_ == nullptr) return;
  const RowsInWhole& rows = part.in_whole_;
  const std::shared_lock settled(moving_);
  Organ* placed = plant_->organs.data() + rows.first_row;
  for (const Organ& drawn : part.plant_->organs) {
    Organ& organ = *placed++ = drawn;
    organ.parent = part.row_in_whole(drawn.parent, parents);
    organ.material = rows.materials[drawn.material];
    organ.origin = rows.origins[drawn.origin];
    if (!drawn.is_segment()) organ.shape = rows.shapes[drawn.shape];
  }
  if (records_ == nullptr) return;
  std::uint32_t* record = records_->data() + rows.first_row;
  for (const std::uint32_t own : *part.records_) *record++ = own == 0 ? 0 : own + record_shift;
}

}  // namespace meristem
