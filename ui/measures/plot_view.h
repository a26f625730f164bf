#pragma once

#include <QChartView>

#include "ui/measures/plots.h"

class QLineSeries;
class QValueAxis;

namespace meristem::ui {

/// The colour of the first or the second plant in the table and the plots. Two plants have those of the overlaid view.
QColor plant_colour(std::size_t plant, bool is_comparison = true);

class PlotView : public QChartView {
 public:
  PlotView();

  /// A histogram for each plant of a table of classes.
  void show_classes(const Plot& plot, const Table& classes);
  /// One measure from measures_over_time(), with the time marked, and the compared plant's value as a level line.
  void show_history(const Plot& plot, const Table& history, double time, std::optional<double> compared);
  /// In place of a plot.
  void show_message(const QString& message);

 protected:
  void drawForeground(QPainter* painter, const QRectF& exposed) override;

 private:
  void start(const QString& x_title, const QString& y_title);
  void add(QAbstractSeries* series);
  void add_line(const QList<QPointF>& points, const QPen& pen);
  /// Sets a range with a few round ticks.
  static void span(QValueAxis* axis, double low, double high, bool is_whole = false);

  QValueAxis* x_;
  QValueAxis* y_;
  QString message_;
};

}  // namespace meristem::ui
