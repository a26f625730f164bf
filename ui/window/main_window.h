#pragma once

#include <QKeySequence>
#include <QMainWindow>
#include <filesystem>
#include <functional>
#include <map>

#include "ui/document/document.h"

class QDockWidget;
class QStackedWidget;

namespace meristem::ui {

/// `exports` is File > Export.
enum class Menu : std::uint8_t { file, exports, edit, view, plant, window, help };

enum class PanelPlace : std::uint8_t {
  editor,
  under_editor,
  side,  ///< A tab to the right of the plant, about 320 pixels wide.
};

/// When an action is enabled.
enum class Needs : std::uint8_t {
  nothing,  ///< The window leaves it alone.
  file,     ///< An open file, and the start screen out of the way.
};

struct ActionInfo {
  QString name;  ///< Unique, in snake_case. Tests find the action by it.
  QString text;
  QKeySequence shortcut;
  QString tip;
  Needs needs = Needs::file;
};

/// The frame of the studio. It knows no feature: each installs itself, from the list in features.cpp.
class MainWindow : public QMainWindow {
  Q_OBJECT

 public:
  MainWindow();
  ~MainWindow() override;

  /// It outlives every widget of the window.
  Document& document() { return *document_; }

  /// Adds an action at the end of a menu. `act` may be empty, for an action that is connected afterwards.
  QAction* add_action(Menu where, const ActionInfo& info, std::function<void()> act = {});
  QMenu* menu(Menu which) const { return menus_.at(which); }
  /// The action of that name, or null.
  QAction* action(const QString& name) const;

  /// The dock is named `name` + "_panel", and its action "show_" + `name`. A panel can skip work while not in front.
  QDockWidget* add_panel(const QString& name, const QString& title, QWidget* panel,
                         PanelPlace place = PanelPlace::side);
  void set_viewport(QWidget* viewport);
  void set_timeline(QWidget* timeline);
  void set_start_screen(QWidget* screen);
  /// The window within this one that holds the panels and the viewport.
  QMainWindow& workspace() { return *workspace_; }

  void show_start_screen(bool is_shown);
  bool is_start_screen_shown() const;

  /// Opens a file as File > Open does, asking first about unsaved changes.
  void open(const std::filesystem::path& path) { emit open_requested(path); }
  /// Lets files be dropped on a native child window, which the window's own handling does not reach.
  void accept_drops_on(QObject* target);
  /// The window closes only if each of these agrees.
  void add_close_check(std::function<bool()> may_close) { close_checks_.push_back(std::move(may_close)); }

  /// A passing message in the status bar.
  void say(const QString& message);
  /// A message box that does not block the caller. `title` says what failed: "Cannot export the mesh".
  void complain(const QString& title, const Diagnostic& fault);

 signals:
  void open_requested(const std::filesystem::path& path);
  void page_changed();
  void closing();

 protected:
  void closeEvent(QCloseEvent* event) override;
  bool eventFilter(QObject* target, QEvent* event) override;

 private:
  void make_menus();
  void enable_actions();

  std::unique_ptr<Document> document_;
  QStackedWidget* pages_;
  QWidget* work_page_;
  QMainWindow* workspace_;
  std::map<Menu, QMenu*> menus_;
  std::map<PanelPlace, QDockWidget*> last_panel_;
  std::vector<QAction*> needing_file_;
  std::vector<std::function<bool()>> close_checks_;
};

}  // namespace meristem::ui
