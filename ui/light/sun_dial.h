#pragma once

#include <QWidget>

#include "core/light/sun.h"

namespace meristem::ui {

/// A map of the sky, with the zenith in the middle and north at the top, on which the sun is dragged.
class SunDial : public QWidget {
  Q_OBJECT

 public:
  SunDial();

  /// With a day, it also draws the sun's path.
  void show_sun(SunPosition sun, const std::optional<SiteDay>& day);
  QPointF point_of(SunPosition sun) const;

 signals:
  void dragged(meristem::SunPosition to);

 protected:
  void paintEvent(QPaintEvent* event) override;
  void mousePressEvent(QMouseEvent* event) override { mouseMoveEvent(event); }
  void mouseMoveEvent(QMouseEvent* event) override;

 private:
  double radius() const;

  SunPosition sun_;
  std::optional<SiteDay> day_;
};

/// The colour of the sun and of what it lights, in both themes.
inline constexpr QColor sun_colour(0xF0, 0xB4, 0x1E);

}  // namespace meristem::ui
