#pragma once

namespace meristem::ui {

class MainWindow;

/// The viewport and the View menu.
void install_view(MainWindow& window);
/// The Colours panel. It needs install_view first, as does the next.
void install_colour_panel(MainWindow& window);
/// Pictures and growth in File > Export.
void install_picture_exports(MainWindow& window);

}  // namespace meristem::ui
