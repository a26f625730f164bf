#pragma once

namespace meristem::ui {

class MainWindow;

/// The gallery of samples, with the recent files beside it.
void install_start_screen(MainWindow& window);

}  // namespace meristem::ui
