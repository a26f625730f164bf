#pragma once

namespace meristem::ui {

class MainWindow;

/// The Light panel.
void install_light(MainWindow& window);

}  // namespace meristem::ui
