#pragma once

#include <QString>
#include <filesystem>

namespace meristem::ui {

class MainWindow;

/// Asks where to write something made from the open file, and suggests its stem followed by `name_end`, such as
/// "-organs.csv". Empty if the user cancels, or names a file that the plant is read from or has another extension.
std::filesystem::path ask_for_target(MainWindow& window, const QString& title, const QString& kind,
                                     const QString& name_end);

}  // namespace meristem::ui
