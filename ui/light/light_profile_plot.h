#pragma once

#include <QWidget>

#include "ui/light/light_study.h"

namespace meristem::ui {

/// A bar of leaf area for each layer of the crown, split into its sunlit and its shaded part.
class LightProfilePlot : public QWidget {
 public:
  LightProfilePlot();

  void show_reading(const LightReading& reading);

 protected:
  void paintEvent(QPaintEvent* event) override;
  bool event(QEvent* event) override;

 private:
  QString height_label(double height) const;
  QString area_label(double area) const;
  /// The whole width of a layer's row.
  QRectF row_of(std::size_t layer) const;

  LightReading reading_;
};

}  // namespace meristem::ui
