#pragma once

#include <array>

#include "core/import/common/branching.h"
#include "core/model/model.h"

namespace meristem::ecophys {

/// The columns, from 0, that hold x, y and z of each of a leaf's corners.
using LeafColumns = std::array<std::size_t, 12>;
/// In order around the blade.
using Corners = std::array<Vec3, 4>;

Corners corners_in(const std::vector<double>& row, const LeafColumns& columns, const Eigen::Matrix3d& upright);

/// The columns that the user named. Throws Error unless they are twelve of the file's `width`.
LeafColumns named_leaf_columns(const std::vector<std::string>& list, std::size_t width, const Source& source);

/// The twelve adjacent columns that best make small, flat and even diamonds at the tips of branches. Says which.
LeafColumns find_leaf_columns(const std::vector<std::vector<double>>& rows, const SegmentIndex& branches,
                              const Eigen::Matrix3d& upright, const Source& source, Diagnostics& diagnostics);

}  // namespace meristem::ecophys
