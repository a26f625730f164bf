#pragma once

#include "tests/support/sketch.h"

namespace meristem::test {

inline std::shared_ptr<Plant> bare_plant() { return std::make_shared<Plant>(Sketch().plant); }

inline Organ& add_stick(Plant& plant, const Vec3& base, const Vec3& tip, double diameter) {
  return plant.organs.emplace_back(make_segment(base, tip, diameter));
}

/// Flat, upright, and facing the front view.
inline Organ& add_blade(Plant& plant, const Vec3& base, double length, std::uint32_t shape = Sketch::blade_shape) {
  Organ& blade = plant.organs.emplace_back(make_shaped(OrganKind::surface, shape, base, {}, {length, 0, length}));
  blade.material = 1;
  return blade;
}

}  // namespace meristem::test
