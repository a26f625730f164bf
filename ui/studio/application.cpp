#include "ui/studio/application.h"

#include <QIcon>
#include <QPainter>
#include <QProxyStyle>
#include <QSettings>
#include <QSvgRenderer>
#include <clocale>

#include "core/base/installation.h"
#include "ui/document/qt_text.h"
#include "ui/theme/icons.h"
#include "ui/theme/theme.h"

namespace meristem::ui {
namespace {

/// Does what must precede the application, and passes its argument on.
int& before_application(int& argc) {
  qputenv("QT3D_RENDERER", "opengl");
  return argc;
}

/// QIcon reads SVG only through a plug-in, which newer systems leave to a package of its own.
QIcon studio_icon() {
  QSvgRenderer drawing(QString(":/icons/meristem.svg"));
  QIcon sizes;
  for (const int side : {16, 32, 64, 128}) {
    QPixmap picture(side, side);
    picture.fill(Qt::transparent);
    QPainter painter(&picture);
    drawing.render(&painter);
    painter.end();
    sizes.addPixmap(picture);
  }
  return sizes;
}

/// Fusion, with the studio's own signs in message boxes.
class StudioStyle : public QProxyStyle {
 public:
  StudioStyle() : QProxyStyle("Fusion") {}

  QIcon standardIcon(StandardPixmap which, const QStyleOption* option, const QWidget* widget) const override {
    if (which == SP_MessageBoxQuestion || which == SP_MessageBoxInformation) return icon(Icon::note);
    if (which == SP_MessageBoxWarning) return icon(Icon::warning);
    if (which == SP_MessageBoxCritical) return icon(Icon::error);
    return QProxyStyle::standardIcon(which, option, widget);
  }
};

}  // namespace

Application::Application(int& argc, char** argv) : QApplication(before_application(argc), argv) {
  setOrganizationName("meristem");
  setApplicationName("meristem");
  setApplicationDisplayName("Meristem");
  setApplicationVersion(to_qt(version()));
  setDesktopFileName("meristem");
  setWindowIcon(studio_icon());
  QSettings::setDefaultFormat(QSettings::IniFormat);
  setProperty("is_desktop_dark", is_dark_theme());
  setStyle(new StudioStyle);
  setCursorFlashTime(0);  // A blinking cursor would keep an idle studio awake.
  // Models are written with a decimal point, so panels and libraries use one too, whatever the user's language.
  std::setlocale(LC_NUMERIC, "C");
  QLocale::setDefault(QLocale::c());
}

render::Renderer& Application::renderer() {
  if (!renderer_) renderer_ = std::make_unique<render::Renderer>();
  return *renderer_;
}

}  // namespace meristem::ui
