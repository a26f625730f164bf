#pragma once

namespace meristem::ui {

class MainWindow;
class TextBuffer;

/// Sliders for the model's constants, plots of its functions, and Plant > New Seed.
void install_parameters(MainWindow& window, TextBuffer& buffer);

}  // namespace meristem::ui
