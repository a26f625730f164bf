#include "ui/studio/arrangement.h"

#include <QApplication>
#include <QDataStream>
#include <QDockWidget>
#include <QFile>
#include <QMenu>
#include <QScreen>
#include <QSettings>
#include <array>

#include "ui/theme/theme.h"
#include "ui/window/main_window.h"

namespace meristem::ui {
namespace {

/// Raise it when a key changes its meaning, and convert the older settings in check_settings().
constexpr int settings_version = 1;

/// What changes the plant and its looks stays above, and what is read off it goes below, so that both are seen at once.
void put_readings_below(MainWindow& window) {
  QDockWidget* measures = window.panels().at("measures");
  window.workspace().addDockWidget(Qt::RightDockWidgetArea, measures, Qt::Vertical);
  window.workspace().tabifyDockWidget(measures, window.panels().at("organ"));
}

void share_the_side(MainWindow& window) {
  QDockWidget* parameters = window.panels().at("parameters");
  QDockWidget* measures = window.panels().at("measures");
  parameters->raise();
  measures->raise();
  const int side = window.workspace().height();
  window.workspace().resizeDocks({parameters, measures}, {side * 53 / 100, side * 47 / 100}, Qt::Vertical);
}

bool has_place_for(const QByteArray& state, const QDockWidget& dock) {
  QByteArray name;
  QDataStream stream(&name, QIODevice::WriteOnly);
  stream << dock.objectName();
  return state.contains(name);
}

/// Gives the panels that a stored arrangement does not know a place beside their kin. One that has no Limbs also has
/// Measures behind Parameters, unless its owner has moved them.
void complete_arrangement(MainWindow& window, const QByteArray& state) {
  QMainWindow& workspace = window.workspace();
  const auto& panels = window.panels();
  const std::pair<const char*, const char*> kin[] = {
      {"limbs", "parameters"}, {"sheet", "editor"}, {"doubts", "problems"}};
  for (const auto& [name, known] : kin) {
    const auto dock = panels.find(name);
    if (dock == panels.end() || has_place_for(state, *dock->second)) continue;
    workspace.tabifyDockWidget(panels.at(known), dock->second);
    panels.at(known)->raise();
  }
  if (QDockWidget* outputs = panels.at("outputs"); !has_place_for(state, *outputs))
    workspace.addDockWidget(Qt::BottomDockWidgetArea, outputs);
  const auto is_at_side = [&](const char* name) {
    return workspace.dockWidgetArea(panels.at(name)) == Qt::RightDockWidgetArea;
  };
  if (has_place_for(state, *panels.at("limbs")) ||
      !std::ranges::all_of(std::array{"parameters", "measures", "organ"}, is_at_side))
    return;
  put_readings_below(window);
  share_the_side(window);
}

void give_usual_sizes(MainWindow& window) {
  QDockWidget* editor = window.panels().at("editor");
  QDockWidget* problems = window.panels().at("problems");
  QDockWidget* parameters = window.panels().at("parameters");
  problems->raise();
  const int line = window.fontMetrics().height();
  const int side_width = std::min(23 * line, window.width() / 3);
  // The samples' lines fit, as far as that leaves the plant its room.
  const int editor_width =
      std::clamp(std::min(window.width() * 40 / 100, window.width() - side_width - 500), 20 * line, 48 * line);
  window.workspace().resizeDocks({editor, parameters}, {editor_width, side_width}, Qt::Horizontal);
  window.workspace().resizeDocks({editor, problems}, {window.height() * 75 / 100, 6 * line}, Qt::Vertical);
  share_the_side(window);
}

/// Keeps the strip under the plant between the other panels. A stored arrangement may say otherwise.
void give_corners_to_the_sides(QMainWindow& workspace) {
  workspace.setCorner(Qt::BottomLeftCorner, Qt::LeftDockWidgetArea);
  workspace.setCorner(Qt::BottomRightCorner, Qt::RightDockWidgetArea);
}

/// The place under the editor starts with room for two problems, which is too little for the other panels there.
void make_room_behind_problems(MainWindow& window) {
  QMainWindow& workspace = window.workspace();
  QObject::connect(&workspace, &QMainWindow::tabifiedDockWidgetActivated, &workspace, [&window](QDockWidget* dock) {
    const int height = window.height() * 28 / 100;
    if (!dock->isVisible() || dock->height() >= height) return;
    if (!window.workspace().tabifiedDockWidgets(window.panels().at("problems")).contains(dock)) return;
    window.workspace().resizeDocks({dock}, {height}, Qt::Vertical);
  });
}

/// A panel's title bar repeats its tab, and is needed only to drag it.
void show_title_bars(MainWindow& window, bool are_shown) {
  for (const auto& [name, dock] : window.panels()) {
    const std::unique_ptr<QWidget> old(dock->titleBarWidget());
    dock->setTitleBarWidget(are_shown ? nullptr : new QWidget(dock));
  }
}

/// A measured plant has no parameters, so its limbs take their place in front until a model is opened.
void swap_parameters_for_limbs(MainWindow& window) {
  auto is_swapped = std::make_shared<bool>(false);
  QObject::connect(&window.document(), &Document::model_changed, &window.workspace(), [&window, is_swapped] {
    const Document& document = window.document();
    const bool is_measured = document.format()->id != "lsys" && document.outline().rules.empty();
    if (!document.model() || std::exchange(*is_swapped, is_measured) == is_measured) return;
    QDockWidget* from = window.panels().at(is_measured ? "parameters" : "limbs");
    QDockWidget* to = window.panels().at(is_measured ? "limbs" : "parameters");
    // Qt keeps the panels behind a tab outside the window.
    if (from->isVisible() && from->geometry().right() > 0) to->raise();
  });
}

}  // namespace

void check_settings() {
  QSettings settings;
  const int version = settings.value("version").toInt();
  if (settings.status() == QSettings::FormatError || (version < 1 && !settings.allKeys().isEmpty())) {
    QFile::remove(settings.fileName() + ".damaged");
    QFile::copy(settings.fileName(), settings.fileName() + ".damaged");
    settings.clear();
  }
  if (settings.value("version").toInt() < settings_version) settings.setValue("version", settings_version);
}

void install_theme(MainWindow& window) {
  const QString chosen = QSettings().value("window/theme").toString();
  apply_theme(chosen.isEmpty() ? qApp->property("is_desktop_dark").toBool() : chosen == "dark");
  QAction* dark = window.add_action(Menu::window, {"dark_theme", QObject::tr("&Dark Theme"), {}, {}, Needs::nothing});
  dark->setCheckable(true);
  dark->setChecked(is_dark_theme());
  QObject::connect(dark, &QAction::toggled, &window, [](bool is_dark) {
    QSettings().setValue("window/theme", is_dark ? "dark" : "light");
    apply_theme(is_dark);
  });
  window.menu(Menu::window)->addSeparator();
}

void install_arrangement(MainWindow& window) {
  QMainWindow& workspace = window.workspace();
  const QSettings settings;
  if (!window.restoreGeometry(settings.value("window/geometry").toByteArray())) {
    const QSize roomy(1500, 900);
    window.resize(roomy.boundedTo(window.screen()->availableSize()));
    if (window.size() != roomy) window.setWindowState(Qt::WindowMaximized);
  }
  show_title_bars(window, false);
  put_readings_below(window);
  swap_parameters_for_limbs(window);
  make_room_behind_problems(window);
  const QByteArray usual = workspace.saveState(settings_version);
  const QByteArray stored = settings.value("window/panels").toByteArray();
  const bool is_restored = workspace.restoreState(stored, settings_version);
  give_corners_to_the_sides(workspace);
  // Sizes can be given only once the panels have room, which is when the start screen first makes way.
  auto is_arranged = std::make_shared<bool>(false);
  QObject::connect(&window, &MainWindow::page_changed, &workspace, [&window, is_arranged, is_restored, stored] {
    if (window.is_start_screen_shown() || std::exchange(*is_arranged, true)) return;
    is_restored ? complete_arrangement(window, stored) : give_usual_sizes(window);
  });
  QObject::connect(&window, &MainWindow::closing, &workspace, [&window, is_arranged] {
    QSettings kept;
    kept.setValue("window/geometry", window.saveGeometry());
    if (*is_arranged) kept.setValue("window/panels", window.workspace().saveState(settings_version));
  });

  window.menu(Menu::window)->addSeparator();
  QAction* movable = window.add_action(
      Menu::window,
      {"move_panels", QObject::tr("&Move Panels"), {}, QObject::tr("Give each panel a title bar to drag it by")});
  movable->setCheckable(true);
  QObject::connect(movable, &QAction::toggled, &workspace,
                   [&window](bool are_shown) { show_title_bars(window, are_shown); });
  window.add_action(Menu::window, {"reset_panels", QObject::tr("&Reset Panels")}, [&window, usual] {
    window.workspace().restoreState(usual, settings_version);
    give_corners_to_the_sides(window.workspace());
    window.panels().at("outputs")->setVisible(!window.document().outline().outputs.empty());
    for (const char* name : {"sheet", "doubts"})
      window.panels().at(name)->setVisible(window.panels().at(name)->toggleViewAction()->isVisible());
    window.panels().at("editor")->raise();
    give_usual_sizes(window);
  });
}

}  // namespace meristem::ui
