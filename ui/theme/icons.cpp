#include "ui/theme/icons.h"

#include <QIconEngine>
#include <QPainter>
#include <QSvgRenderer>

#include "ui/theme/theme.h"

namespace meristem::ui {
namespace {

/// SVG on a grid of 16. Lines take the icon's colour, as does whatever is filled with `ink`.
const char* drawing_of(Icon which) {
  switch (which) {
    case Icon::play:
      return R"(<path fill="ink" d="M4.5 2.5v11l9-5.5z"/>)";
    case Icon::pause:
      return R"(<path fill="ink" d="M4 3h2v10H4zM10 3h2v10h-2z"/>)";
    case Icon::to_start:
      return R"(<path d="M4 4v8M12 4 8 8l4 4"/>)";
    case Icon::to_end:
      return R"(<path d="M12 4v8M4 4l4 4-4 4"/>)";
    case Icon::back:
      return R"(<path d="M10 4 6 8l4 4"/>)";
    case Icon::forward:
      return R"(<path d="m6 4 4 4-4 4"/>)";
    case Icon::loop:
      return R"(<path d="M2.5 8V7q0-3 3-3H13m-2-2 2 2-2 2M13.5 8v1q0 3-3 3H3m2-2-2 2 2 2"/>)";
    case Icon::up:
      return R"(<path d="m4 10 4-4 4 4"/>)";
    case Icon::down:
      return R"(<path d="m4 6 4 4 4-4"/>)";
    case Icon::close:
      return R"(<path d="m4 4 8 8m0-8-8 8"/>)";
    case Icon::error:
      return R"(<circle cx="8" cy="8" r="6.2"/><path d="m6 6 4 4m0-4-4 4"/>)";
    case Icon::warning:
      return R"(<path d="M8 2l6.5 11.5h-13zM8 6.5V9m0 2.3v.1"/>)";
    case Icon::note:
      return R"(<circle cx="8" cy="8" r="6.2"/><path d="M8 7.5V11m0-6v.1"/>)";
  }
  return "";
}

QColor ink_of(Icon which, QIcon::Mode mode) {
  if (mode == QIcon::Disabled) return colours().border;
  if (which == Icon::error) return colours().of(Severity::error);
  if (which == Icon::warning) return colours().of(Severity::warning);
  if (which == Icon::note) return colours().of(Severity::note);
  return which == Icon::play || which == Icon::pause ? colours().accent : colours().text;
}

class ThemedIcon : public QIconEngine {
 public:
  explicit ThemedIcon(Icon which) : which_(which) {}

  QIconEngine* clone() const override { return new ThemedIcon(which_); }

  void paint(QPainter* painter, const QRect& rect, QIcon::Mode mode, QIcon::State /*state*/) override {
    QByteArray svg = R"(<svg viewBox="0 0 16 16"><g fill="none" stroke="ink" stroke-width="1.5" )"
                     R"(stroke-linecap="round" stroke-linejoin="round">)";
    svg.append(drawing_of(which_)).append("</g></svg>").replace("ink", ink_of(which_, mode).name().toLatin1());
    QSvgRenderer(svg).render(painter, rect);
  }

  QPixmap pixmap(const QSize& size, QIcon::Mode mode, QIcon::State state) override {
    QPixmap picture(size);
    picture.fill(Qt::transparent);
    QPainter painter(&picture);
    paint(&painter, picture.rect(), mode, state);
    return picture;
  }

 private:
  Icon which_;
};

}  // namespace

QIcon icon(Icon which) { return QIcon(new ThemedIcon(which)); }

}  // namespace meristem::ui
