#pragma once

namespace meristem::ui {

class FileSettings;
class MainWindow;
class ViewController;

/// Brings each file back as it was last seen. That is kept in the studio's own folder, never beside the file.
void remember_last_views(MainWindow& window, ViewController& controller, FileSettings& settings);

}  // namespace meristem::ui
