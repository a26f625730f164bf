#pragma once

#include <QWidget>

#include "core/view/legend.h"

namespace meristem::ui {

/// The colour ramp, with a handle for each end of the part that is kept. Both run from 0 to 1.
class RangeSlider : public QWidget {
  Q_OBJECT

 public:
  RangeSlider();

  void set_kept(ValueRange kept);
  /// Where the colours are classes, the track is plain.
  void show_ramp(bool is_shown);

 signals:
  void dragged(meristem::ValueRange kept);

 protected:
  void paintEvent(QPaintEvent* event) override;
  void mousePressEvent(QMouseEvent* event) override;
  void mouseMoveEvent(QMouseEvent* event) override;

 private:
  QRectF track() const;
  double fraction_at(const QMouseEvent& event) const;

  ValueRange kept_{0, 1};
  bool holds_low_ = true;
  bool shows_ramp_ = true;
};

}  // namespace meristem::ui
