#pragma once

namespace meristem::ui {

class MainWindow;

/// The selected organ's values, ancestry and line.
void install_organ_panel(MainWindow& window);
/// The table and plots of measures, with their CSV export.
void install_measures_panel(MainWindow& window);
/// Plant > Convert to Rules.
void install_convert_to_rules(MainWindow& window);

}  // namespace meristem::ui
