#pragma once

#include "core/import/mtg/graph.h"

namespace meristem::mtg {

/// The plant of a graph, while it is being built. Each entity without parts is one segment.
struct Segments {
  const Graph& graph;
  Plant plant;
  std::vector<std::int32_t> entities;  ///< For each row.

  /// A measure that holds for the entity of a row, or else for the finest complex around it that has one.
  struct Share {
    std::int32_t owner = none;
    double from = 0, to = 1;  ///< The part of the owner's axis that the row takes up.
  };
  std::vector<Share> shares_of(std::optional<std::size_t> feature) const;
};

/// With parents, orders, names, lines and attributes, but no geometry.
Segments make_segments(const Graph& graph, const SourcePtr& source, const Control& control);

/// Sets the ends of the segments. `scale` takes the file's lengths to the plant's unit.
void place_segments(Segments& segments, const Eigen::Matrix3d& upright, double scale, const Control& control,
                    Diagnostics& diagnostics);

/// Sets the diameters that the file gives, in its own numbers, and marks the others as inferred.
void read_diameters(Segments& segments);

}  // namespace meristem::mtg
