#include "ui/window/features.h"

#include <QMenu>

#include "ui/view/install_view.h"
#include "ui/window/main_window.h"

namespace meristem::ui {

// One line for each feature: a function `install_x(MainWindow&)` in the feature's own folder, which calls add_panel,
// add_action or set_viewport. The order here is the order of the tabs and of the menus' entries.
void install_features(MainWindow& window) {
  // Files and text.
  QObject::connect(&window, &MainWindow::open_requested, &window.document(), &Document::open);
  window.menu(Menu::file)->addMenu(window.menu(Menu::exports));

  // The viewport.
  install_view(window);

  // Panels beside the plant.
  install_colour_panel(window);

  // Exports.
  install_picture_exports(window);

  // The window itself. The layout comes last, because it arranges all of the above.
}

}  // namespace meristem::ui
