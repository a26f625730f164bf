#include "ui/view/display.h"

#include <QThreadPool>

namespace meristem::ui {

DisplayPtr make_display(const Subject& subject, const Marks& marks, const DisplayPtr& earlier, const Control& control) {
  // Freeing a large one would hold up the window.
  const std::shared_ptr<Display> display(
      new Display, [](Display* done) { QThreadPool::globalInstance()->start([done] { delete done; }); });
  display->selected = marks.selected;
  display->subject = subject;
  display->exhibit = earlier && earlier->subject == subject ? earlier->exhibit : exhibit_of(subject, control);
  for (const PlantPtr& pane : display->exhibit.panes) display->packs.push_back(pack(*pane, marks, control));
  return display;
}

bool Setting::is_face_on(const Camera& camera) const {
  Camera face_on;
  face_on.turn_to(best_view);
  return best_view != StandardView::three_quarter && std::abs(face_on.direction().dot(camera.direction())) > 0.9999;
}

Setting setting_of(const PlantPtr& grown) {
  Setting setting{grown, ground_under(*grown), stage_for(*grown, {}), best_view(*grown)};
  setting.stage.centre.z() = setting.ground.centre.z();
  return setting;
}

void throw_first_error(const Diagnostics& diagnostics) {
  for (const Diagnostic& each : diagnostics) {
    if (each.severity == Severity::error) throw Error(each);
  }
}

}  // namespace meristem::ui
