#include "ui/window/plot_export.h"

#include <QAction>
#include <QBuffer>
#include <QEvent>
#include <QGraphicsView>
#include <QMenu>
#include <QPainter>
#include <QRegularExpression>
#include <QSvgGenerator>

#include "core/base/atomic_file.h"
#include "ui/document/qt_text.h"
#include "ui/theme/theme.h"
#include "ui/window/export_path.h"
#include "ui/window/main_window.h"

namespace meristem::ui {
namespace {

/// A figure is dark on white, whatever the theme. Texts cannot match, because their quotes are escaped.
QByteArray in_paper_colours(QByteArray svg) {
  const auto swap = [&svg](const QColor& from, const QColor& to) {
    svg.replace("=\"" + from.name().toLatin1() + '"', "=\"" + to.name().toLatin1() + '"');
  };
  for (const auto role : {&Colours::text, &Colours::muted, &Colours::border, &Colours::hover, &Colours::accent,
                          &Colours::selection, &Colours::error, &Colours::warning}) {
    swap(colours().*role, light_colours().*role);
  }
  for (const auto role : {&Colours::window, &Colours::base}) swap(colours().*role, Qt::white);
  return svg;
}

QByteArray svg_of(QWidget& plot, const QString& title) {
  auto* chart = qobject_cast<QGraphicsView*>(&plot);
  const QRect area = chart != nullptr ? chart->viewport()->rect() : plot.rect();
  QBuffer bytes;
  QSvgGenerator svg;
  svg.setOutputDevice(&bytes);
  svg.setResolution(plot.logicalDpiY());
  svg.setSize(area.size());
  svg.setViewBox(area);
  svg.setTitle(title.toHtmlEscaped());
  svg.setDescription(QObject::tr("Plotted by Meristem"));
  QPainter painter(&svg);
  painter.fillRect(area, Qt::white);
  if (chart != nullptr) {
    chart->render(&painter, area, area);
  } else {
    plot.render(&painter, {}, {}, {});
  }
  painter.end();
  // Qt's name for the usual font means nothing to other programs.
  return in_paper_colours(bytes.data())
      .replace(R"(font-family="Sans Serif")", R"(font-family="DejaVu Sans, sans-serif")");
}

void export_plot(MainWindow& window, QWidget& plot, const QString& title) {
  const QByteArray svg = svg_of(plot, title);  // Now, since the plot may go while the dialog is open.
  const QString name_end = '-' + title.toLower().replace(QRegularExpression("[^a-z0-9]+"), "-") + ".svg";
  const std::filesystem::path path =
      ask_for_export_path(window, QObject::tr("Export Plot"), QObject::tr("SVG drawing"), name_end);
  if (path.empty()) return;
  try {
    AtomicFile file(path, window.inputs());
    file.stream() << svg.toStdString();
    file.commit();
    window.say(QObject::tr("Exported %1.").arg(from_path(path)));
  } catch (const Error& error) {
    window.complain(QObject::tr("Cannot export the plot"), error.diagnostic());
  }
}

/// A plot learns of its window only once it is shown, and then joins that window's menu.
class SvgOffer : public QAction {
 public:
  SvgOffer(QWidget& plot, const QString& title)
      : QAction(QString(title).replace('&', "&&") + "…", &plot), plot_(plot), title_(title) {
    plot.installEventFilter(this);
  }

 protected:
  bool eventFilter(QObject* /*target*/, QEvent* event) override {
    if (event->type() != QEvent::Show) return false;
    plot_.removeEventFilter(this);
    for (QObject* owner = &plot_; owner != nullptr; owner = owner->parent()) {
      if (auto* window = qobject_cast<MainWindow*>(owner)) join(*window);
    }
    return false;
  }

 private:
  void join(MainWindow& window) {
    auto* local = new QAction(tr("Export as SVG…"), this);
    local->setObjectName("export_plot_svg");
    plot_.addAction(local);
    plot_.setContextMenuPolicy(Qt::ActionsContextMenu);
    QMenu* menu = window.action("export_plot")->menu();
    menu->addAction(this);
    connect(menu, &QMenu::aboutToShow, this, [this] { setVisible(!plot_.visibleRegion().isEmpty()); });
    // Once the menu has closed, so that nothing of the plot's is under way while the dialog is open.
    const auto save = [this, &window] { export_plot(window, plot_, title_); };
    for (QAction* action : {local, static_cast<QAction*>(this)}) {
      connect(action, &QAction::triggered, this, save, Qt::QueuedConnection);
    }
  }

  QWidget& plot_;
  QString title_;
};

}  // namespace

void offer_as_svg(QWidget& plot, const QString& title) { new SvgOffer(plot, title); }

void install_plot_export(MainWindow& window) {
  auto* menu = new QMenu(&window);
  menu->addAction(QObject::tr("Of the plots in sight, as in Measures:"))->setEnabled(false);
  window.add_action(Menu::exports, {"export_plot", QObject::tr("P&lot as SVG")})->setMenu(menu);
}

}  // namespace meristem::ui
