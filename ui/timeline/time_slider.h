#pragma once

#include <QWidget>

#include "ui/timeline/player.h"

namespace meristem::ui {

/// Scrubs continuous time. It has a tick for each step, and clings a little to each.
class TimeSlider : public QWidget {
  Q_OBJECT

 public:
  TimeSlider(Document& document, Player& player);

  /// Where a time is drawn, in pixels.
  double x_of(double time) const;
  QSize sizeHint() const override { return {400, 2 * fontMetrics().height() + 8}; }

 protected:
  void paintEvent(QPaintEvent* event) override;
  void mousePressEvent(QMouseEvent* event) override { mouseMoveEvent(event); }
  void mouseMoveEvent(QMouseEvent* event) override;
  void wheelEvent(QWheelEvent* event) override;
  void keyPressEvent(QKeyEvent* event) override;

 private:
  void paint_ticks(QPainter& painter, double groove_y) const;

  Document& document_;
  Player& player_;
};

}  // namespace meristem::ui
