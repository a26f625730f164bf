#pragma once

#include <optional>

#include "core/view/camera.h"
#include "core/view/ground.h"
#include "core/view/packed_plant.h"

namespace meristem::render {

enum class Quality : std::uint8_t {
  draft,  ///< As good as keeps up with the mouse.
  fine,   ///< For a camera at rest.
  exact,  ///< For a file: no organ is simplified to save time.
};

/// One picture to draw.
struct Shot {
  PackedPlantPtr plant;
  Camera camera;
  PictureSize size;
  Quality quality = Quality::fine;
  std::optional<Ground> ground;
  Colour ground_colour = Colour::hex(0xC9C8B4);
  std::optional<Colour> grid_colour;  ///< Without it, the ground has no grid.
  std::optional<Vec3> sun;            ///< Towards the light. One that is missing or low gives way to a studio light.
  bool shows_marks = false;
};

}  // namespace meristem::render
