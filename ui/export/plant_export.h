#pragma once

namespace meristem::ui {

class MainWindow;

/// Meshes, drawings, tables and surveys in File > Export.
void install_plant_export(MainWindow& window);

}  // namespace meristem::ui
