#include "core/closeup/pattern.h"

#include <algorithm>
#include <cmath>

#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include "core/base/random.h"

namespace meristem {
namespace {

/// Three numbers from 0 to 1 for a node of a lattice that repeats. The node is at most four repeats below zero.
Vec3f lattice_draws(int x, int y, int across, int along) {
  const std::uint64_t bits = child_key((x + 4 * across) % across + 4096 * across, (y + 4 * along) % along);
  const auto draw = [bits](unsigned shift) { return static_cast<float>(static_cast<int>(bits >> shift & 0xFFFFU)); };
  return Vec3f(draw(0), draw(16), draw(32)) * 0x1p-16F;
}

/// The node of the lattice below a point, and the point's offset from it.
std::pair<Eigen::Vector2i, Vec2f> lattice_place(const Vec2f& at, int across, int along) {
  const Vec2f scaled(at.x() * static_cast<float>(across), at.y() * static_cast<float>(along));
  const Eigen::Vector2i node = (scaled.array() + 1024).cast<int>() - 1024;
  return {node, scaled - node.cast<float>()};
}

}  // namespace

float smooth_rise(float value, float from, float to) {
  const float t = std::clamp((value - from) / (to - from), 0.0F, 1.0F);
  return t * t * (3 - 2 * t);
}

float pattern_noise(const Vec2f& at, int across, int along) {
  const std::pair<Eigen::Vector2i, Vec2f> place = lattice_place(at, across, along);
  const auto row = [&](int y) {
    const float left = lattice_draws(place.first.x(), y, across, along).x();
    return left +
           (lattice_draws(place.first.x() + 1, y, across, along).x() - left) * smooth_rise(place.second.x(), 0, 1);
  };
  const float low = row(place.first.y());
  return 2 * (low + (row(place.first.y() + 1) - low) * smooth_rise(place.second.y(), 0, 1)) - 1;
}

PatternCell pattern_cell(const Vec2f& at, int across, int along) {
  const auto [node, offset] = lattice_place(at, across, along);
  float nearest = 9, second = 9, tone = 0;
  for (int y = -1; y <= 1; ++y) {
    for (int x = -1; x <= 1; ++x) {
      const Vec3f draws = lattice_draws(node.x() + x, node.y() + y, across, along);
      const float away = (Eigen::Vector2i(x, y).cast<float>() + draws.head<2>() - offset).squaredNorm();
      second = std::min(second, std::max(away, nearest));
      if (away < nearest) tone = 2 * draws.z() - 1;
      nearest = std::min(nearest, away);
    }
  }
  return {std::sqrt(second) - std::sqrt(nearest), tone};
}

Image paint_pattern(int width, int height, const std::function<Vec3f(const Vec2f&)>& shade) {
  Image image{width, height, std::vector<Colour>(static_cast<std::size_t>(width) * height)};
  const auto paint_row = [&](int y) {
    for (int x = 0; x < width; ++x) {
      const Vec2f at = Vec3((x + 0.5) / width, 1 - (y + 0.5) / height, 0).head<2>().cast<float>();
      const auto levels = (shade(at).array().max(0.0F).min(1.0F) * 255 + 0.5F).cast<std::uint8_t>().eval();
      image.at(x, y) = {levels[0], levels[1], levels[2]};
    }
  };
  // Other threads may be waiting for this very picture, so this one must neither take up their work nor be cancelled.
  tbb::task_group_context apart(tbb::task_group_context::isolated);
  tbb::this_task_arena::isolate([&] { tbb::parallel_for(0, height, paint_row, apart); });
  return image;
}

Colour colour_beneath(Colour wanted, Colour mean) {
  const auto divided = [](int level, int by) {
    return static_cast<std::uint8_t>(std::min((level * 255 + by / 2) / std::max(by, 1), 255));
  };
  return {divided(wanted.r, mean.r), divided(wanted.g, mean.g), divided(wanted.b, mean.b), wanted.a};
}

}  // namespace meristem
