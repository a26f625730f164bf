#pragma once

#include "core/view/packed_plant.h"

namespace meristem {

/// The ways to draw an organ. Segments take the first four, and shapes the rest, each from fine to coarse.
enum class Figure : std::uint8_t { round_tube, plain_tube, ribbon, line, mesh, dot };

/// One draw call.
struct Draw {
  Figure figure;
  const Batch* batch;
  IndexRange organs;     ///< Among the tubes or the instances.
  IndexRange triangles;  ///< Of a mesh.
  float swelling = 1;    ///< How much broader dots are drawn, to make up for those left out.

  /// Roughly the nanoseconds that a software renderer takes over its geometry.
  double cost() const;
};

/// Draws each organ as finely as its size in pixels calls for. If that costs more than `budget`, it draws the
/// smaller organs more coarsely, and in the end leaves out some of the smallest.
std::vector<Draw> plan_draws(const PackedPlant& plant, double pixel_length, double budget);

/// Cuts a draw into parts that cost about `most` or less, as far as whole organs allow.
std::vector<Draw> sliced(const Draw& draw, double most);

}  // namespace meristem
