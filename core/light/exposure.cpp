#include "core/light/exposure.h"

#include <tbb/parallel_for.h>

#include "core/rays/ray_scene.h"

namespace meristem {
namespace {

struct Beam {
  Vec3 direction;
  double share;
};

/// Beams come in opposite pairs, so that open sky pulls straight up and an open sun straight towards itself.
std::vector<Beam> beams_of(const Sky& sky) {
  constexpr int sky_pairs = 32;
  constexpr int sun_pairs = 6;
  constexpr double sun_spread = radians(8);  // Far wider than the true disc, so that one twig cannot switch it off.
  constexpr double golden_half_turn = (std::numbers::phi - 1) / 2;

  const bool sunny = sky.sun && sky.sun->allFinite() && sky.sun->z() > 0 && sky.sun_share > 0;
  const double sun_share = sunny ? std::min(sky.sun_share, 1.0) : 0;
  std::vector<Beam> beams;
  for (int i = 0; i < sky_pairs && sun_share < 1; ++i) {
    const Vec3 direction = sky_direction(sky.kind, (i + 0.5) / sky_pairs, (i + 0.5) * golden_half_turn);
    beams.push_back({direction, (1 - sun_share) / (2 * sky_pairs)});
    beams.push_back({Vec3(-direction.x(), -direction.y(), direction.z()), beams.back().share});
  }
  for (int i = 0; i < sun_pairs && sunny; ++i) {
    const Frame frame = levelled_frame(sky.sun->stableNormalized());
    const double angle = 2 * std::numbers::pi * (i + 0.5) * golden_half_turn;
    const Vec3 aside =
        sun_spread * std::sqrt((i + 0.5) / sun_pairs) * (std::cos(angle) * frame.left + std::sin(angle) * frame.up);
    for (const double side : {1, -1})
      beams.push_back({(frame.heading + side * aside).normalized(), sun_share / (2 * sun_pairs)});
  }
  return beams;
}

}  // namespace

std::vector<Exposure> exposures(const Plant& plant, std::span<const Probe> probes, const Sky& sky,
                                const Control& control) {
  constexpr double through_layers[] = {1, 0.1, 0};
  if (probes.empty()) return {};
  const std::vector<Beam> beams = beams_of(sky);
  double open_light = 0;
  Vec3 open_pull(0, 0, 0);
  for (const Beam& beam : beams) {
    open_light += beam.share;
    open_pull += beam.share * beam.direction;
  }

  const RayScene scene(plant, {}, control);
  std::vector<Exposure> found(probes.size());
  tbb::parallel_for(std::size_t{0}, probes.size(), [&](std::size_t i) {
    control.check();
    double light = 0;
    Vec3 pull(0, 0, 0);
    for (const Beam& beam : beams) {
      const double arrived =
          beam.share * through_layers[scene.layers({probes[i].position, beam.direction}, 2, probes[i].ignored)];
      light += arrived;
      pull += arrived * beam.direction;
    }
    found[i] = {light / open_light, (light > 0 ? pull : open_pull).normalized()};
  });
  return found;
}

}  // namespace meristem
