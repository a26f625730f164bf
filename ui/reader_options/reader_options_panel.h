#pragma once

namespace meristem::ui {

class MainWindow;

/// A field for each choice that the open file's format leaves to the user.
void install_reader_options(MainWindow& window);

}  // namespace meristem::ui
