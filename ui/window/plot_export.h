#pragma once

#include <QString>

class QWidget;

namespace meristem::ui {

class MainWindow;

/// Lets a plot be saved as SVG, from its context menu and from File > Export > Plot. It may be a chart view, or any
/// widget that paints itself in the theme's colours. `title` is plain text.
void offer_as_svg(QWidget& plot, const QString& title);

void install_plot_export(MainWindow& window);

}  // namespace meristem::ui
