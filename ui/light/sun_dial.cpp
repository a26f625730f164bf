#include "ui/light/sun_dial.h"

#include <QMouseEvent>
#include <QPainter>

#include "ui/theme/theme.h"

namespace meristem::ui {

SunDial::SunDial() {
  setFixedSize(128, 128);
  setCursor(Qt::PointingHandCursor);
  setAccessibleName(tr("Map of the sky"));
  setToolTip(tr("Drag the sun. The rim is the horizon, and north is +y"));
}

void SunDial::show_sun(SunPosition sun, const std::optional<SiteDay>& day) {
  sun_ = sun;
  day_ = day;
  update();
}

double SunDial::radius() const { return width() / 2.0 - fontMetrics().height() + 1; }

QPointF SunDial::point_of(SunPosition sun) const {
  const double out = radius() * (1 - std::max(sun.elevation, 0.0) / 90);
  return QRectF(rect()).center() + out * QPointF(std::sin(radians(sun.azimuth)), -std::cos(radians(sun.azimuth)));
}

void SunDial::mouseMoveEvent(QMouseEvent* event) {
  if (!event->buttons().testFlag(Qt::LeftButton)) return;
  const QPointF out = (event->position() - QRectF(rect()).center()) / radius();
  emit dragged(
      {SunPosition::towards({out.x(), -out.y(), 0}).azimuth, std::max(90 * (1 - std::hypot(out.x(), out.y())), 1.0)});
}

void SunDial::paintEvent(QPaintEvent* /*event*/) {
  QPainter painter(this);
  painter.setRenderHint(QPainter::Antialiasing);
  const QPointF zenith = QRectF(rect()).center();
  painter.setPen(colours().border);
  painter.setBrush(colours().base);
  for (const double thirds : {3, 2, 1}) painter.drawEllipse(zenith, radius() * thirds / 3, radius() * thirds / 3);
  const QString points[] = {tr("N"), tr("E"), tr("S"), tr("W")};
  for (int quarter = 0; quarter < 4; ++quarter) {
    const QPointF rim = point_of({90.0 * quarter, 0});
    painter.setPen(colours().border);
    painter.drawLine(zenith, rim);
    const QPointF label = rim + (rim - zenith) / radius() * fontMetrics().height() * 0.55;
    painter.setPen(colours().muted);
    painter.drawText(QRectF(label, label).adjusted(-20, -20, 20, 20), Qt::AlignCenter, points[quarter]);
  }

  painter.setPen(QPen(sun_colour, 2, Qt::SolidLine, Qt::RoundCap));
  constexpr int steps_an_hour = 6;
  for (int step = 0; day_ && step < 24 * steps_an_hour; ++step) {
    const SunPosition from = sun_position(*day_, static_cast<double>(step) / steps_an_hour);
    const SunPosition to = sun_position(*day_, (step + 1.0) / steps_an_hour);
    if (from.elevation > 0 || to.elevation > 0) painter.drawLine(point_of(from), point_of(to));
  }
  const bool is_up = sun_.elevation > 0;
  painter.setPen(QPen(is_up ? sun_colour.darker(140) : colours().muted, 1.2));
  painter.setBrush(is_up ? sun_colour : colours().window);
  painter.drawEllipse(point_of(sun_), 7, 7);
}

}  // namespace meristem::ui
