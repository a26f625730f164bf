#pragma once

#include <optional>
#include <span>
#include <vector>

#include "core/base/control.h"
#include "core/light/sky.h"
#include "core/plant/plant.h"

namespace meristem {

/// A point that senses light from all sides alike, as a bud does.
struct Probe {
  Vec3 position{0, 0, 0};
  std::int32_t ignored = no_parent;  ///< The row of an organ that does not shade it, such as the leaf that it is on.
};

struct Sky {
  SkyKind kind = SkyKind::overcast;
  std::optional<Vec3> sun;  ///< Towards the sun, of any length. A sun that is not above the horizon gives no light.
  double sun_share = 0.7;   ///< Of the light in the open, from 0 to 1, if there is a sun.
};

struct Exposure {
  double fraction = 1;      ///< Of the light that the probe would get in the open.
  Vec3 direction{0, 0, 1};  ///< Unit; the mean direction towards the light that arrives. In the dark, as in the open.
};

/// The light at each probe. A leaf lets a tenth of the light through; wood and solids let none, unless the probe is on
/// or inside them. All probes look along the same fixed directions, so the result changes little when the plant does.
/// Hidden organs cast no shade.
std::vector<Exposure> exposures(const Plant& plant, std::span<const Probe> probes, const Sky& sky = {},
                                const Control& control = {});

}  // namespace meristem
