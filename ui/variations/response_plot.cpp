#include "ui/variations/response_plot.h"

#include <QPainter>

#include "core/base/rounding.h"
#include "ui/document/qt_text.h"
#include "ui/theme/theme.h"
#include "ui/window/plot_export.h"

namespace meristem::ui {
namespace {

/// Round numbers from at or under `low` to at or over `high`.
std::vector<double> ticks_around(double low, double high) {
  const double size = std::max(std::abs(low), std::abs(high));
  if (high - low <= 1e-6 * size || size < 1e-300)
    std::tie(low, high) = std::pair(low - std::max(size / 10, 1e-3), high + std::max(size / 10, 1e-3));
  const double step = round_number_above(high / 5 - low / 5);
  std::vector<double> ticks{std::floor(low / step + 1e-9) * step};
  while (ticks.back() < high - step * 1e-9 && ticks.size() < 10) {
    ticks.push_back(std::round(ticks.back() / step + 1) * step + 0.0);
  }
  return ticks;
}

QString tick_text(double value) { return QString::number(value, 'g', 7); }

}  // namespace

ResponsePlot::ResponsePlot() {
  setObjectName("response_plot");
  offer_as_svg(*this, tr("Response"));
  setMinimumSize(16 * fontMetrics().height(), 9 * fontMetrics().height());
}

void ResponsePlot::show_curve(sweep::ResponseCurve curve, const std::string& constant, std::optional<double> present) {
  if (curve.points.empty()) return show_message(tr("No variation gives a number for this."));
  curve_ = std::move(curve);
  constant_ = to_qt(constant);
  present_ = present;
  QStringList points;
  for (const auto& point : curve_.points) {
    points << tick_text(point.x) + ": " + to_qt(readable(point.mean));
    if (point.least < point.most)
      points.back() += tr(" (%1 to %2)").arg(to_qt(readable(point.least)), to_qt(readable(point.most)));
  }
  setAccessibleDescription(points.join('\n'));
  setToolTip(plain_tooltip(accessibleDescription()));
  update();
}

void ResponsePlot::show_message(const QString& message) {
  curve_ = {};
  message_ = message;
  setAccessibleDescription(message);
  setToolTip({});
  update();
}

void ResponsePlot::paintEvent(QPaintEvent* /*event*/) {
  using Point = sweep::ResponseCurve::Point;
  QPainter painter(this);
  painter.setRenderHint(QPainter::Antialiasing);
  painter.setPen(colours().muted);
  const std::vector<Point>& points = curve_.points;
  if (points.empty()) return painter.drawText(rect(), Qt::AlignCenter | Qt::TextWordWrap, message_);

  const std::vector<double> xs =
      ticks_around(std::min(points.front().x, points.back().x), std::max(points.front().x, points.back().x));
  const std::vector<double> ys =
      ticks_around(std::ranges::min(points, {}, &Point::least).least, std::ranges::max(points, {}, &Point::most).most);
  const double line = fontMetrics().height();
  int labels = 0;
  for (const double y : ys) labels = std::max(labels, fontMetrics().horizontalAdvance(tick_text(y)));
  const QRectF area = QRectF(rect()).adjusted(labels + 8, line * 0.6, -line, -2.4 * line);
  const auto at = [&](double x, double y) {
    return QPointF(area.left() + (x - xs.front()) / (xs.back() - xs.front()) * area.width(),
                   area.bottom() - (y - ys.front()) / (ys.back() - ys.front()) * area.height());
  };
  for (const double x : xs) {
    painter.drawText(QRectF(at(x, 0).x() - 50, area.bottom() + 3, 100, line), Qt::AlignCenter, tick_text(x));
  }
  painter.drawText(QRectF(area.left(), height() - line, area.width(), line), Qt::AlignCenter,
                   constant_.isEmpty() ? tr("seed") : constant_);
  for (const double y : ys) {
    painter.setPen(colours().muted);
    painter.drawText(QRectF(0, at(0, y).y() - line / 2, labels + 2, line), Qt::AlignRight | Qt::AlignVCenter,
                     tick_text(y));
    painter.setPen(colours().border);
    painter.drawLine(at(xs.front(), y), at(xs.back(), y));
  }
  if (present_ && *present_ >= xs.front() && *present_ <= xs.back()) {
    painter.setPen(QPen(colours().muted, 1, Qt::DashLine));
    painter.drawLine(at(*present_, ys.front()), at(*present_, ys.back()));
  }

  QPolygonF means, band;
  for (const Point& point : points) {
    means << at(point.x, point.mean);
    band.prepend(at(point.x, point.least));
    band.append(at(point.x, point.most));
  }
  QColor pale = colours().accent;
  pale.setAlpha(55);
  painter.setPen(Qt::NoPen);
  painter.setBrush(pale);
  painter.drawPolygon(band);
  painter.setPen(QPen(colours().accent, 2));
  painter.setBrush(colours().accent);
  if (!constant_.isEmpty()) painter.drawPolyline(means);
  for (const QPointF& mean : means) painter.drawEllipse(mean, 2, 2);
}

}  // namespace meristem::ui
