#pragma once

#include <functional>

namespace meristem::ui {

class MainWindow;
class TextBuffer;

/// Plant > Limb, and the Limbs panel. `mark_limb` tells the view whether to light up all that the selected organ bears.
void install_limbs(MainWindow& window, TextBuffer& buffer, std::function<void(bool)> mark_limb);

}  // namespace meristem::ui
