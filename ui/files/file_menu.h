#pragma once

namespace meristem::ui {

class MainWindow;

/// The File menu, and all that guards the user's work: saving, recovery and reloading.
void install_files(MainWindow& window);

}  // namespace meristem::ui
