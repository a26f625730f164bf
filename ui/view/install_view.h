#pragma once

#include <QAction>

namespace meristem::render {
class Renderer;
}

namespace meristem::ui {

class FileSettings;
class MainWindow;
class Viewport;

struct InstalledView {
  Viewport* viewport;
  QList<QAction*> switches;  ///< Those of View > Show.
  FileSettings* settings;
};

/// The viewport and the View menu.
InstalledView install_view(MainWindow& window, render::Renderer& renderer);
void install_colour_panel(MainWindow& window, const InstalledView& view);
/// Pictures and growth in File > Export.
void install_picture_exports(MainWindow& window, const InstalledView& view);

}  // namespace meristem::ui
