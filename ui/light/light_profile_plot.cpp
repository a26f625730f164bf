#include "ui/light/light_profile_plot.h"

#include <QHelpEvent>
#include <QPainter>
#include <QToolTip>

#include "ui/document/qt_text.h"
#include "ui/light/sun_dial.h"
#include "ui/theme/theme.h"
#include "ui/window/plot_export.h"

namespace meristem::ui {

LightProfilePlot::LightProfilePlot() {
  offer_as_svg(*this, tr("Leaf area by height"));
  setMinimumHeight(8 * fontMetrics().height());
  setMaximumHeight(18 * fontMetrics().height());
  setAccessibleName(QObject::tr("Sunlit and shaded leaf area by height"));
}

void LightProfilePlot::show_reading(const LightReading& reading) {
  reading_ = reading;
  update();
}

QString LightProfilePlot::height_label(double height) const {
  return to_qt(readable(height) + " " + reading_.unit).trimmed();
}

QString LightProfilePlot::area_label(double area) const {
  return to_qt(readable(area * reading_.square_metres) + (reading_.unit.empty() ? "" : " m²"));
}

QRectF LightProfilePlot::row_of(std::size_t layer) const {
  const QFontMetrics metrics = fontMetrics();
  const double left = 6 + std::max(metrics.horizontalAdvance(height_label(reading_.profile.front().bottom)),
                                   metrics.horizontalAdvance(height_label(reading_.profile.back().top)));
  const double floor = height() - metrics.height() - 3;
  const double depth = (floor - metrics.height() - 8) / static_cast<double>(reading_.profile.size());
  return {left, floor - depth * static_cast<double>(layer + 1), width() - left, depth};
}

void LightProfilePlot::paintEvent(QPaintEvent* /*event*/) {
  const std::vector<LightLayer>& profile = reading_.profile;
  double most = 0;
  for (const LightLayer& layer : profile) most = std::max(most, layer.totals.surface_area);
  if (most == 0) return;

  const QColor shade_colour(0x4F, 0x74, 0x8C);
  QPainter painter(this);
  for (std::size_t layer = 0; layer < profile.size(); ++layer) {
    const QRect row = row_of(layer).toRect().adjusted(0, 1, 0, 0);
    const auto bar = [&](double area) {
      return QRectF(row.topLeft(), QSizeF(row.width() * area / most, row.height()));
    };
    painter.fillRect(bar(profile[layer].totals.surface_area), shade_colour);
    painter.fillRect(bar(profile[layer].totals.sunlit_area), sun_colour);
  }
  const QRectF bars = row_of(0).united(row_of(profile.size() - 1));
  painter.drawText(QRectF(0, 0, width(), bars.top() - 3), Qt::AlignBottom, QObject::tr("Leaf area by height"));
  painter.setPen(colours().muted);
  painter.drawLine(bars.topLeft(), bars.bottomLeft());
  const QRectF heights(0, bars.top(), bars.left() - 6, bars.height());
  painter.drawText(heights, Qt::AlignRight | Qt::AlignTop, height_label(profile.back().top));
  painter.drawText(heights, Qt::AlignRight | Qt::AlignBottom, height_label(profile.front().bottom));

  QRectF foot(bars.bottomLeft(), QPointF(width(), height()));
  painter.drawText(foot, Qt::AlignRight | Qt::AlignVCenter, area_label(most));
  for (const auto& [colour, name] :
       {std::pair(sun_colour, QObject::tr("sunlit")), std::pair(shade_colour, QObject::tr("shaded"))}) {
    painter.fillRect(QRectF(foot.left(), foot.center().y() - 4, 8, 8), colour);
    painter.drawText(foot.adjusted(11, 0, 0, 0), Qt::AlignVCenter, name);
    foot.setLeft(foot.left() + 19 + fontMetrics().horizontalAdvance(name));
  }
}

bool LightProfilePlot::event(QEvent* event) {
  if (event->type() != QEvent::ToolTip) return QWidget::event(event);
  const auto* help = static_cast<QHelpEvent*>(event);
  QString tip;
  for (std::size_t layer = 0; layer < reading_.profile.size(); ++layer) {
    if (!row_of(layer).contains(help->pos())) continue;
    const auto& [bottom, top, totals] = reading_.profile[layer];
    tip = plain_tooltip(QObject::tr("From %1 to %2\nLeaf area %3, of which %4 is sunlit\nMean PPFD %5 µmol/m²/s")
                            .arg(height_label(bottom), height_label(top), area_label(totals.surface_area),
                                 area_label(totals.sunlit_area), to_qt(readable(totals.mean_density))));
  }
  QToolTip::showText(help->globalPos(), tip, this);
  return true;
}

}  // namespace meristem::ui
