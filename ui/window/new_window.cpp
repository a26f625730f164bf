#include "ui/window/new_window.h"

#include <QAction>
#include <QMenu>
#include <QProcess>
#include <QSettings>

#include "core/base/installation.h"
#include "core/base/system/process.h"
#include "ui/document/qt_text.h"
#include "ui/window/main_window.h"

namespace meristem::ui {

void install_new_window(MainWindow& window) {
  const auto start = [&window] {
    QSettings().sync();
    const std::filesystem::path studio = program_folder() / os::program_file_name("meristem-studio");
    if (QProcess::startDetached(from_path(studio), {})) return window.say(QObject::tr("Opening another window…"));
    window.complain(QObject::tr("Cannot open another window"),
                    unlocated(Severity::error, studio, "this program could not be started"));
  };
  QAction* action = window.add_action(Menu::file,
                                      {"new_window",
                                       QObject::tr("New &Window"),
                                       {},
                                       QObject::tr("Work on another plant beside this one"),
                                       Needs::nothing},
                                      start);
  QMenu& menu = *window.menu(Menu::file);
  menu.removeAction(action);
  menu.insertAction(window.action("open"), action);
}

}  // namespace meristem::ui
