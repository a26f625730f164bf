#include "core/plant/totals.h"

namespace meristem {
namespace {

void accumulate(Totals::OfOrder& sum, const Totals::OfOrder& part) {
  sum.segments += part.segments;
  sum.length += part.length;
  sum.volume += part.volume;
}

}  // namespace

void Totals::add(const Organ& organ, double area) {
  if (organ.is_segment()) {
    const double known = organ.has(organ_flag::inferred_diameter) ? 0 : 1;
    add_segment(organ.base, organ.tip, organ.length(), known * organ.diameter(), known * organ.tip_diameter(),
                organ.order);
    return;
  }
  ++(organ.kind == OrganKind::surface ? surfaces : solids);
  surface_area += area;
  organ_bounds.extend(organ.base).extend(organ.tip);
}

void Totals::add(const Totals& other) {
  surfaces += other.surfaces;
  solids += other.solids;
  surface_area += other.surface_area;
  axis_bounds.extend(other.axis_bounds);
  organ_bounds.extend(other.organ_bounds);
  if (other.by_order.size() > by_order.size()) by_order.resize(other.by_order.size());
  for (std::size_t order = 0; order < other.by_order.size(); ++order)
    accumulate(by_order[order], other.by_order[order]);
}

Totals::OfOrder Totals::all_orders() const {
  OfOrder sum;
  for (const OfOrder& part : by_order) accumulate(sum, part);
  return sum;
}

Totals totals_of(const Plant& plant) {
  Totals totals;
  totals.unit = plant.unit;
  Box shoot;
  bool has_roots = false;
  for (const Organ& organ : plant.organs) {
    totals.add(organ, plant.area_of(organ));
    has_roots |= organ.role == Role::root;
    if (organ.role != Role::root) shoot.extend(organ.base).extend(organ.tip);
  }
  if (has_roots && !shoot.isEmpty()) totals.shoot_bounds = shoot;
  return totals;
}

}  // namespace meristem
