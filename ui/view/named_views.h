#pragma once

#include "ui/view/file_settings.h"
#include "ui/view/view_controller.h"

namespace meristem::ui {

/// Keeps the view as it stands, with its time and the choices of the last picture, in place of any of that name.
void name_view(MainWindow& window, const ViewController& controller, FileSettings& settings, const QString& name);

/// View > Named Views, and View > Reset View.
void add_named_views(MainWindow& window, ViewController& controller, FileSettings& settings);

}  // namespace meristem::ui
