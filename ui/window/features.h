#pragma once

namespace meristem::ui {

class MainWindow;

/// Puts every panel and menu action into the window.
void install_features(MainWindow& window);

}  // namespace meristem::ui
