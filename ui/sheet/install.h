#pragma once

#include <functional>

#include "core/plant/plant.h"

namespace meristem::ui {

class MainWindow;
class TextBuffer;

/// Draws numbered rings around some organs of a plant in the view, in place of those before.
using RingOrgans = std::function<void(PlantPtr, std::vector<std::size_t>)>;

/// The Sheet and the Doubts, which are there only while a survey is open.
void install_survey_panels(MainWindow& window, TextBuffer& buffer, const RingOrgans& ring);

}  // namespace meristem::ui
