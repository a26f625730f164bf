#include "ui/measures/plot_view.h"

#include <QAreaSeries>
#include <QGraphicsLayout>
#include <QLineSeries>
#include <QValueAxis>

#include "core/analysis/measures.h"
#include "core/base/rounding.h"
#include "core/view/legend.h"
#include "ui/document/qt_text.h"
#include "ui/theme/theme.h"
#include "ui/window/plot_export.h"

namespace meristem::ui {
namespace {

QString with_unit(const QString& title, const std::string& unit) {
  return to_qt(Table::Column{title.toStdString(), unit}.heading());
}

}  // namespace

QColor plant_colour(std::size_t plant, bool is_comparison) {
  return is_comparison ? to_colour(class_colours[plant]) : colours().accent;
}

PlotView::PlotView() : x_(new QValueAxis), y_(new QValueAxis) {
  setObjectName("plot");
  offer_as_svg(*this, tr("Measures"));
  setRenderHint(QPainter::Antialiasing);
  setFrameShape(QFrame::NoFrame);
  setMinimumSize(10 * fontMetrics().height(), 9 * fontMetrics().height());
  chart()->legend()->hide();
  chart()->setBackgroundVisible(false);
  chart()->setMargins({0, 4, 8, 0});
  chart()->layout()->setContentsMargins(0, 0, 0, 0);
  chart()->addAxis(x_, Qt::AlignBottom);
  chart()->addAxis(y_, Qt::AlignLeft);
}

void PlotView::start(const QString& x_title, const QString& y_title) {
  message_.clear();
  chart()->removeAllSeries();
  chart()->show();
  setBackgroundBrush(colours().window);
  QFont small = font();
  small.setPointSizeF(small.pointSizeF() * 0.9);
  for (QValueAxis* axis : {x_, y_}) {
    axis->setTitleText((axis == x_ ? x_title : y_title).toHtmlEscaped());
    axis->setTitleFont(small);
    axis->setLabelsFont(small);
    axis->setTitleBrush(colours().muted);
    axis->setLabelsColor(colours().muted);
    axis->setLinePenColor(colours().border);
    axis->setGridLineColor(colours().border);
    axis->setTruncateLabels(false);
  }
  viewport()->update();
}

void PlotView::add(QAbstractSeries* series) {
  chart()->addSeries(series);
  series->attachAxis(x_);
  series->attachAxis(y_);
}

void PlotView::add_line(const QList<QPointF>& points, const QPen& pen) {
  auto* line = new QLineSeries;
  line->replace(points);
  line->setPen(pen);
  add(line);
}

void PlotView::span(QValueAxis* axis, double low, double high, bool is_whole) {
  if (!(high > low)) high = low + 1;
  const double least = std::max((high - low) / 5, is_whole ? 1.0 : 0.0);
  const double step = round_number_above(least);
  // Fixed ticks stand in meanwhile, since the old interval could put millions of them on the new range.
  axis->setTickType(QValueAxis::TicksFixed);
  axis->setRange(low, high);
  axis->setTickAnchor(std::ceil(low / step) * step);
  axis->setTickInterval(step);
  axis->setTickType(QValueAxis::TicksDynamic);
  const int decimals = std::max(0, -static_cast<int>(std::floor(std::log10(step) + 1e-9)));
  axis->setLabelFormat(decimals > 5 || high - low >= 1e6 ? QString("%.3g")
                                                         : QString("%.") + QString::number(decimals) + 'f');
}

void PlotView::show_classes(const Plot& plot, const Table& classes) {
  if (classes.rows.empty()) return show_message(tr("The plant has no such values."));
  const std::string& class_unit = classes.columns[0].unit;
  const std::string& amount_unit = classes.columns[2].unit;
  const bool is_upright = plot.is_upright();
  start(with_unit(plot.x_title, is_upright ? amount_unit : class_unit),
        with_unit(plot.y_title, is_upright ? class_unit : amount_unit));
  const bool is_comparison = classes.columns.size() > 3;
  const bool by_order = plot.kind == Plot::Kind::orders;
  const double margin = by_order ? 0.4 : 0;  // An order is a point, so its bar stands around it.
  const auto point = [&](double at, double amount) { return is_upright ? QPointF(amount, at) : QPointF(at, amount); };
  double most = 0;
  for (std::size_t column = 2; column < classes.columns.size(); ++column) {
    QList<QPointF> outline;
    QList<QPointF> floor;
    for (std::size_t row = 0; row < classes.rows.size(); ++row) {
      const double from = classes.number(row, 0) - margin;
      const double to = classes.number(row, 1) + margin;
      const double amount = classes.number(row, column);
      outline << point(from, 0) << point(from, amount) << point(to, amount) << point(to, 0);
      floor << point(from, 0) << point(to, 0);
      most = std::max(most, amount);
    }
    auto* bars = new QAreaSeries;
    bars->setUpperSeries(new QLineSeries(bars));
    bars->setLowerSeries(new QLineSeries(bars));
    bars->upperSeries()->replace(outline);
    bars->lowerSeries()->replace(floor);
    QColor colour = plant_colour(column - 2, is_comparison);
    bars->setPen(QPen(colour, 1));
    colour.setAlphaF(is_comparison ? 0.3F : 0.55F);
    bars->setBrush(colour);
    add(bars);
  }
  const double last = classes.number(classes.rows.size() - 1, 1);
  span(is_upright ? y_ : x_, classes.number(0, 0) - 1.5 * margin, last + 1.5 * margin, by_order);
  span(is_upright ? x_ : y_, 0, 1.05 * most, !is_upright);
}

void PlotView::show_history(const Plot& plot, const Table& history, double time, std::optional<double> compared) {
  if (history.rows.size() < 2) return show_message(tr("This plant has no record of its growth."));
  const std::size_t column = plot.measure + 1;
  start(as_sentence(history.columns[0].name).chopped(1), with_unit(plot.y_title, history.columns[column].unit));
  QList<QPointF> curve;
  double most = compared.value_or(0);
  for (std::size_t row = 0; row < history.rows.size(); ++row) {
    curve << QPointF(history.number(row, 0), history.number(row, column));
    most = std::max(most, curve.back().y());
  }
  const double end = curve.back().x();
  const double top = most > 0 ? 1.05 * most : 1;
  add_line(curve, QPen(plant_colour(0, compared.has_value()), 2));
  if (compared) add_line({{0, *compared}, {end, *compared}}, QPen(plant_colour(1), 2, Qt::DashLine));
  add_line({{time, 0}, {time, top}}, QPen(colours().text, 1.5));
  span(x_, 0, end * 1.02, end >= 5);
  span(y_, 0, top, measures_of({})[plot.measure].dimension == 0);
}

void PlotView::show_message(const QString& message) {
  start({}, {});
  chart()->hide();
  message_ = message;
}

void PlotView::drawForeground(QPainter* painter, const QRectF& /*exposed*/) {
  painter->setPen(colours().muted);
  painter->drawText(mapToScene(viewport()->rect()).boundingRect(), Qt::AlignCenter | Qt::TextWordWrap, message_);
}

}  // namespace meristem::ui
