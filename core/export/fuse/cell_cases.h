#pragma once

#include <array>
#include <vector>

namespace meristem::fusing {

/// An edge of a cell, from one of its corners along an axis.
struct CellEdge {
  int corner = 0;
  int axis = 0;
};

using CellTriangle = std::array<CellEdge, 3>;

/// The triangles, anticlockwise from outside, with which a body's skin crosses a cell. `inside` has a bit for each
/// corner that is in the body. They meet those of the next cell edge to edge, whatever that cell holds.
const std::vector<CellTriangle>& cell_triangles(unsigned inside);

}  // namespace meristem::fusing
