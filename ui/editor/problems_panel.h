#pragma once

namespace meristem::ui {

class Editor;
class MainWindow;

/// The list of faults and hints under the editor.
void install_problems(MainWindow& window, Editor& editor);

}  // namespace meristem::ui
