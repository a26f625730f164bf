#include "ui/view/range_slider.h"

#include <QMouseEvent>
#include <QPainter>

#include "ui/view/annotations.h"

namespace meristem::ui {

RangeSlider::RangeSlider() {
  setFixedHeight(28);
  setCursor(Qt::PointingHandCursor);
}

void RangeSlider::set_kept(ValueRange kept) {
  kept_ = {std::clamp(kept.low, 0.0, 1.0), std::clamp(kept.high, 0.0, 1.0)};
  update();
}

QRectF RangeSlider::track() const { return QRectF(rect()).adjusted(6, 7, -6, -7); }

double RangeSlider::fraction_at(const QMouseEvent& event) const {
  return std::clamp((event.position().x() - track().left()) / track().width(), 0.0, 1.0);
}

void RangeSlider::show_ramp(bool is_shown) {
  if (std::exchange(shows_ramp_, is_shown) != is_shown) update();
}

void RangeSlider::paintEvent(QPaintEvent* /*event*/) {
  QPainter painter(this);
  painter.setRenderHint(QPainter::Antialiasing);
  const QRectF whole = track();
  const QRectF kept = whole.adjusted(kept_.low * whole.width(), 0, (kept_.high - 1) * whole.width(), 0);
  const QBrush track_brush = shows_ramp_ ? QBrush(ramp_brush(whole)) : palette().highlight();
  painter.setOpacity(0.22);
  painter.fillRect(whole, track_brush);
  painter.setOpacity(1);
  painter.fillRect(kept, track_brush);
  painter.setPen(palette().color(QPalette::Text));
  painter.setBrush(palette().base());
  for (const double x : {kept.left(), kept.right()}) {
    painter.drawRoundedRect(QRectF(std::round(x) - 4.5, 2.5, 9, height() - 5), 3, 3);
  }
}

void RangeSlider::mousePressEvent(QMouseEvent* event) {
  holds_low_ = fraction_at(*event) < (kept_.low + kept_.high) / 2 || kept_.low == 1;
  mouseMoveEvent(event);
}

void RangeSlider::mouseMoveEvent(QMouseEvent* event) {
  const double fraction = fraction_at(*event);
  emit dragged(holds_low_ ? ValueRange{std::min(fraction, kept_.high), kept_.high}
                          : ValueRange{kept_.low, std::max(fraction, kept_.low)});
}

}  // namespace meristem::ui
