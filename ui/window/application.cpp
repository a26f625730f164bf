#include "ui/window/application.h"

#include <QIcon>
#include <QSettings>
#include <clocale>

#include "core/base/installation.h"
#include "ui/document/qt_text.h"
#include "ui/theme/theme.h"

namespace meristem::ui {
namespace {

/// Does what must precede the application, and passes its argument on.
int& before_application(int& argc) {
  qputenv("QT3D_RENDERER", "opengl");
  return argc;
}

}  // namespace

Application::Application(int& argc, char** argv) : QApplication(before_application(argc), argv) {
  setOrganizationName("meristem");
  setApplicationName("meristem");
  setApplicationDisplayName("Meristem");
  setApplicationVersion(to_qt(version()));
  setDesktopFileName("meristem");
  setWindowIcon(QIcon(":/icons/meristem.svg"));
  QSettings::setDefaultFormat(QSettings::IniFormat);
  setProperty("is_desktop_dark", is_dark_theme());
  setStyle("Fusion");
  setCursorFlashTime(0);  // A blinking cursor would keep an idle studio awake.
  // Models are written with a decimal point, so panels and libraries use one too, whatever the user's language.
  std::setlocale(LC_NUMERIC, "C");
  QLocale::setDefault(QLocale::c());
}

}  // namespace meristem::ui
