#pragma once

#include <functional>

#include "core/base/control.h"
#include "core/plant/plant.h"

/// A plant as it is shown from near: with smooth, veined blades, and with bark and smooth forks on its wood. That wood
/// is hidden, and drawn by solids in rows after the plant's own. Such a plant is for showing, never for measuring.
/// Each function gives nothing if it would change nothing.
namespace meristem {

/// How many pixels a unit of length covers in a ball, which is given by centre and radius; 0 if it is out of sight.
using Magnification = std::function<double(const Vec3&, double)>;

/// For one picture: only what is large in it is made finer.
std::optional<Plant> seen_closely(const Plant& plant, const Magnification& magnification, const Control& control = {});

/// For a mesh whose tubes have so many sides, which also says how many triangles are welcome.
std::optional<Plant> modelled_closely(const Plant& plant, int sides, const Control& control = {});

}  // namespace meristem
