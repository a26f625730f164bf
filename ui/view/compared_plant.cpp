#include "ui/view/compared_plant.h"

#include "core/formats/open.h"
#include "ui/view/display.h"
#include "ui/window/main_window.h"

namespace meristem::ui {
namespace {

PlantPtr grown_from_file(const std::filesystem::path& path, const Control& control) {
  const Opened opened = open_model(path, {.control = control});
  throw_first_error(opened.diagnostics);
  const Reached<PlantPtr> grown = opened.model->plant_at(opened.model->timeline().end, control);
  throw_first_error(grown.diagnostics);
  if (grown.value->organs.empty()) throw Error(path, "it draws nothing");
  return grown.value;
}

}  // namespace

ComparedPlant& ComparedPlant::of(MainWindow& window) {
  if (auto* found = window.findChild<ComparedPlant*>()) return *found;
  auto* made = new ComparedPlant(&window);
  window.document().track(made->opening_, tr("Opening the plant to compare"));
  connect(&made->opening_, &LatestJob::failed, &window,
          [&window](const Diagnostic& fault) { window.complain(tr("Cannot compare with this file"), fault); });
  connect(&window.document(), &Document::opened, made, &ComparedPlant::close);
  return *made;
}

void ComparedPlant::open(const std::filesystem::path& path) {
  opening_.run([path](const Control& control) { return grown_from_file(path, control); },
               [this, path](PlantPtr plant) {
                 plant_ = std::move(plant);
                 path_ = path;
                 emit changed();
               });
}

void ComparedPlant::close() {
  opening_.cancel();
  path_.clear();
  if (std::exchange(plant_, nullptr)) emit changed();
}

void ComparedPlant::arrange(Arrangement arrangement) {
  if (std::exchange(arrangement_, arrangement) != arrangement) emit arrangement_changed();
}

}  // namespace meristem::ui
