#pragma once

namespace meristem::ui {

class MainWindow;

/// The Help menu: the manual, from the Markdown pages that come with the program, and the About box.
void install_help(MainWindow& window);

}  // namespace meristem::ui
