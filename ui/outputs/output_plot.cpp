#include "ui/outputs/output_plot.h"

#include <QMouseEvent>
#include <QPainter>

#include "core/analysis/table.h"
#include "core/base/rounding.h"
#include "ui/document/qt_text.h"
#include "ui/theme/theme.h"
#include "ui/window/plot_export.h"

namespace meristem::ui {
namespace {

QString axis_label(double value) { return QString::number(value, 'g', 4); }

}  // namespace

OutputPlot::OutputPlot(Document& document, const std::string& output) : document_(document), output_(output) {
  setObjectName("output_" + to_qt(output));
  setAccessibleName(to_qt(output));
  offer_as_svg(*this, to_qt(output));
  setToolTip(plain_tooltip(tr("%1 over time. Drag to move through the growth").arg(to_qt(output))));
  const int line = fontMetrics().height();
  setMinimumSize(10 * line, 6 * line);
  connect(&document, &Document::plant_changed, this, &OutputPlot::follow_plant);
  follow_plant();
}

void OutputPlot::follow_plant() {
  const std::vector<Output>& outputs = document_.plant()->outputs;
  const auto found = std::ranges::find(outputs, output_, &Output::name);
  value_ = found == outputs.end() ? QString() : to_qt(readable(found->value));
  setAccessibleDescription(value_);
  update();
}

void OutputPlot::set_curve(QPolygonF curve) {
  curve_ = std::move(curve);
  const QRectF bounds = curve_.boundingRect();
  const double low = std::min(bounds.top(), 0.0);
  const double high = std::max(bounds.bottom(), 0.0);
  const double step = high > low ? round_number_above((high - low) / 5) : 1;
  low_ = std::floor(low / step) * step;
  high_ = std::max(std::ceil(high / step) * step, low_ + step);
  update();
}

QRectF OutputPlot::plot_area() const {
  const QFontMetrics letters = fontMetrics();
  const int labels =
      std::max(letters.horizontalAdvance(axis_label(low_)), letters.horizontalAdvance(axis_label(high_)));
  return QRectF(rect()).adjusted(labels + 10, 1.8 * letters.height(), -10, -1.1 * letters.height());
}

void OutputPlot::paintEvent(QPaintEvent* /*event*/) {
  QPainter painter(this);
  painter.setRenderHint(QPainter::Antialiasing);
  QRect heading(6, 3, width() - 16, fontMetrics().height());
  painter.setPen(colours().accent);
  painter.drawText(heading, Qt::AlignRight, value_);
  heading.setWidth(heading.width() - fontMetrics().horizontalAdvance(value_) - 6);
  painter.setPen(colours().text);
  painter.drawText(heading, Qt::AlignLeft, fontMetrics().elidedText(to_qt(output_), Qt::ElideRight, heading.width()));
  if (curve_.size() > 1 && document_.timeline().end > 0) paint_curve(painter);
}

void OutputPlot::paint_curve(QPainter& painter) const {
  const QRectF area = plot_area();
  const double end = document_.timeline().end;
  const double line = fontMetrics().height();
  QFont small = font();
  small.setPointSizeF(small.pointSizeF() * 0.85);
  painter.setFont(small);
  for (const auto& [value, y] : {std::pair(low_, area.bottom()), std::pair(high_, area.top())}) {
    painter.setPen(colours().border);
    painter.drawLine(QPointF(area.left(), y), QPointF(area.right(), y));
    painter.setPen(colours().muted);
    painter.drawText(QRectF(0, y - line / 2, area.left() - 5, line), Qt::AlignRight | Qt::AlignVCenter,
                     axis_label(value));
  }
  const QRectF foot(area.left(), area.bottom() + 2, area.width(), line);
  painter.drawText(foot, Qt::AlignLeft, axis_label(0));
  painter.drawText(foot, Qt::AlignRight, axis_label(end));

  QTransform to_pixels = QTransform::fromTranslate(area.left(), area.bottom());
  to_pixels.scale(area.width() / end, -area.height());
  QPolygonF curve;
  for (const QPointF& point : curve_) curve << to_pixels.map(QPointF(point.x(), (point.y() - low_) / (high_ - low_)));
  const double now = to_pixels.map(QPointF(document_.plant()->time, 0)).x();
  painter.setPen(QPen(colours().border, 2));
  painter.drawPolyline(curve);
  painter.setPen(QPen(colours().muted, 1));
  painter.drawLine(QPointF(now, area.top()), QPointF(now, area.bottom()));
  painter.setClipRect(QRectF(0, 0, now + 1, height()));
  painter.setPen(QPen(colours().accent, 2));
  painter.drawPolyline(curve);
}

void OutputPlot::mouseMoveEvent(QMouseEvent* event) {
  if (!event->buttons().testFlag(Qt::LeftButton)) return;
  const QRectF area = plot_area();
  const Timeline timeline = document_.timeline();
  const double time = std::clamp((event->position().x() - area.left()) / area.width(), 0.0, 1.0) * timeline.end;
  document_.set_time(timeline.kind == Timeline::Kind::steps ? std::round(time) : time);
}

}  // namespace meristem::ui
