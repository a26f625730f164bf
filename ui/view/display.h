#pragma once

#include "core/base/diagnostic.h"
#include "core/picture/ray_tracer.h"
#include "core/view/exhibit.h"
#include "core/view/ground.h"
#include "core/view/packed_plant.h"

/// The values that a view passes between threads.
namespace meristem::ui {

/// A subject made ready to draw.
struct Display {
  Subject subject;
  Exhibit exhibit;
  std::vector<PackedPlantPtr> packs;  ///< One for each pane.
  std::optional<std::size_t> selected;
};
using DisplayPtr = std::shared_ptr<const Display>;

/// `earlier` may be null. If it has the same subject, only the marks are done again.
DisplayPtr make_display(const Subject& subject, const Marks& marks, const DisplayPtr& earlier, const Control& control);

/// What the grown plant fixes for the whole of its growth.
struct Setting {
  PlantPtr grown;  ///< With the compared plant, if there is one.
  Ground ground;
  Stage stage;  ///< The ray tracer's ground.
  StandardView best_view = StandardView::three_quarter;

  /// A flat figure that is seen face on stands on no ground.
  bool is_face_on(const Camera& camera) const;
};

Setting setting_of(const PlantPtr& grown);

/// For work that has no use for a plant that a fault has stopped.
void throw_first_error(const Diagnostics& diagnostics);

}  // namespace meristem::ui
