#pragma once

namespace meristem::ui {

class MainWindow;

/// File > New Window. It is another run of the studio, so that neither can hold up the other or end it.
void install_new_window(MainWindow& window);

}  // namespace meristem::ui
