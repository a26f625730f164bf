#pragma once

namespace meristem::ui {

class MainWindow;

/// The strip under the plant that plays and scrubs its growth, and its part of the Plant menu.
void install_timeline(MainWindow& window);

}  // namespace meristem::ui
