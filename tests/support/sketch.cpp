#include "tests/support/sketch.h"

#include "core/base/random.h"
#include "core/plant/leaf_shapes.h"

namespace meristem::test {

Sketch::Sketch() {
  plant.materials = {{"wood", colours::wood}, {"leaf", colours::leaf}};
  plant.origins.emplace_back();
}

std::int32_t Sketch::segment(std::int32_t parent, const Vec3& tip, double diameter, std::uint32_t order) {
  Organ organ = make_segment(parent == no_parent ? Vec3(0, 0, 0) : plant.organs[parent].tip, tip, diameter);
  organ.parent = parent;
  organ.order = order;
  plant.organs.push_back(organ);
  return static_cast<std::int32_t>(plant.organs.size() - 1);
}

void Sketch::axis(const std::vector<Vec3>& points, double diameter) {
  plant.organs.push_back(make_segment(points[0], points[1], diameter));
  auto last = static_cast<std::int32_t>(plant.organs.size() - 1);
  for (std::size_t index = 2; index < points.size(); ++index) last = segment(last, points[index], diameter);
}

Organ& Sketch::shaped(OrganKind kind, const Shape& shape, const Vec3& base, const Vec3& size) {
  plant.organs.push_back(make_shaped(kind, plant.shapes.add(shape.view()), base, Frame{}, size));
  plant.organs.back().material = 1;
  return plant.organs.back();
}

Plant forking_tree(int depth) {
  Sketch sketch;
  sketch.plant.unit = "m";
  const std::uint32_t blade = sketch.plant.shapes.add(leaf_shape(LeafOutline::ovate).view());
  Random random(1);
  std::vector<std::pair<std::int32_t, int>> tips = {{sketch.segment(no_parent, {0, 0, 0.5}, 0.2), 0}};
  while (!tips.empty()) {
    const auto [row, level] = tips.back();
    tips.pop_back();
    const Organ bearer = sketch.plant.organs[row];
    const Vec3 heading = bearer.heading.cast<double>();
    if (level == depth) {
      Organ leaf = make_shaped(OrganKind::surface, blade, bearer.tip, levelled_frame(heading), {0.05, 0.05, 0.1});
      leaf.parent = row;
      leaf.material = 1;
      sketch.plant.organs.push_back(leaf);
      continue;
    }
    for (const std::uint32_t order : {bearer.order + 1, bearer.order}) {
      const Vec3 swerve = Vec3::NullaryExpr([&] { return random.uniform(-0.6, 0.6); });
      const Vec3 step = (heading + swerve).normalized() * 0.8 * bearer.length();
      const std::int32_t first = sketch.segment(row, bearer.tip + step, 0.75 * bearer.diameter(), order);
      tips.emplace_back(sketch.segment(first, bearer.tip + 2 * step, 0.7 * bearer.diameter(), order), level + 1);
    }
  }
  return std::move(sketch.plant);
}

}  // namespace meristem::test
