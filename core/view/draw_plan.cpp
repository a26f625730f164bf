#include "core/view/draw_plan.h"

#include <algorithm>
#include <cmath>

namespace meristem {
namespace {

constexpr double instance_cost = 350;
constexpr double triangle_cost = 130;
constexpr double line_cost = 220;
constexpr double dot_cost = 180;

/// The least sizes, in pixels, that call for each figure.
constexpr double round_tube_from = 14;
constexpr double plain_tube_from = 4;
constexpr double ribbon_from = 0.9;
constexpr double full_mesh_from = 7;
constexpr double rough_mesh_from = 1.5;

/// What `ends` holds for the last class of `batch` that is at least of this size.
std::uint32_t count_from(const Batch& batch, const Batch::ClassEnds& ends, double size) {
  const double last = std::floor(2 * std::log2(batch.largest / size));
  return last >= 0 ? ends[static_cast<std::size_t>(std::min(last, Batch::size_classes - 1.0))] : 0;
}

void plan_batch(const Batch& batch, double pixel_length, std::vector<Draw>& draws) {
  std::uint32_t done = 0;
  const auto add_until = [&](std::uint32_t end, Figure figure, IndexRange triangles = {}) {
    if (end > done) draws.push_back({figure, &batch, {batch.organs.first + done, end - done}, triangles});
    done = end;
  };
  const auto organs_from = [&](double pixels) { return count_from(batch, batch.organ_ends, pixels * pixel_length); };
  switch (batch.form) {
    case Batch::Form::tubes:
      add_until(organs_from(round_tube_from), Figure::round_tube);
      add_until(organs_from(plain_tube_from), Figure::plain_tube);
      add_until(organs_from(ribbon_from), Figure::ribbon);
      return add_until(batch.organs.count, Figure::line);
    case Batch::Form::instanced:
      add_until(organs_from(full_mesh_from), Figure::mesh, batch.triangles);
      add_until(organs_from(rough_mesh_from), Figure::mesh, batch.rough_triangles);
      return add_until(batch.organs.count, Figure::dot);
    case Batch::Form::baked:
      if (const std::uint32_t triangles = count_from(batch, batch.triangle_ends, rough_mesh_from * pixel_length)) {
        draws.push_back({Figure::mesh, &batch, {0, 1}, {batch.triangles.first, triangles}});
      }
      done = organs_from(rough_mesh_from);
      return add_until(batch.organs.count, Figure::dot);
  }
}

bool is_coarsest(const Draw& draw) { return draw.figure == Figure::line || draw.figure == Figure::dot; }

}  // namespace

double Draw::cost() const {
  constexpr double per_organ[] = {instance_cost + 60 * triangle_cost,
                                  instance_cost + 22 * triangle_cost,
                                  instance_cost + 2 * triangle_cost,
                                  line_cost,
                                  instance_cost,
                                  dot_cost};
  return organs.count * (per_organ[static_cast<int>(figure)] + triangles.count * triangle_cost);
}

std::vector<Draw> plan_draws(const PackedPlant& plant, double pixel_length, double budget) {
  constexpr double kept_for_the_largest = 0.3;
  constexpr int most_coarsenings = 400;
  std::vector<Draw> draws;
  double fine_cost = 0;
  double coarse_cost = 0;
  for (int coarsening = 0; coarsening < most_coarsenings; ++coarsening) {
    draws.clear();
    for (const Batch& batch : plant.batches) plan_batch(batch, pixel_length * std::exp2(coarsening / 4.0), draws);
    fine_cost = coarse_cost = 0;
    for (const Draw& draw : draws) (is_coarsest(draw) ? coarse_cost : fine_cost) += draw.cost();
    if (fine_cost <= std::max(budget - coarse_cost, kept_for_the_largest * budget)) break;
  }
  if (fine_cost + coarse_cost <= budget) return draws;

  const double kept = std::max(budget - fine_cost, 0.0) / coarse_cost;
  for (Draw& draw : draws) {
    if (!is_coarsest(draw)) continue;
    const double count = std::max(std::floor(draw.organs.count * kept), 1.0);
    draw.swelling = static_cast<float>(std::sqrt(draw.organs.count / count));
    draw.organs.count = static_cast<std::uint32_t>(count);
  }
  return draws;
}

std::vector<Draw> sliced(const Draw& draw, double most) {
  IndexRange Draw::*const cut =
      draw.organs.count == 1 && draw.figure == Figure::mesh ? &Draw::triangles : &Draw::organs;
  const IndexRange whole = draw.*cut;
  const auto step = static_cast<std::uint32_t>(std::max(std::min(most / draw.cost(), 1.0) * whole.count, 1.0));
  std::vector<Draw> slices;
  for (std::uint32_t done = 0; done < whole.count; done += step) {
    slices.emplace_back(draw).*cut = {whole.first + done, std::min(step, whole.count - done)};
  }
  return slices;
}

}  // namespace meristem
