#pragma once

namespace meristem::ui {

class Editor;
class MainWindow;

/// The editor with all its aids, the Problems panel and the Edit menu.
Editor& install_editor(MainWindow& window);

}  // namespace meristem::ui
