#pragma once

namespace meristem::ui {

class MainWindow;

/// The plant in a few figures, the progress of long work, and the actions that stop and restart it.
void install_status_bar(MainWindow& window);

}  // namespace meristem::ui
