#pragma once

#include <QBrush>

#include "ui/view/picture.h"

namespace meristem::ui {

/// Paints the scale bar, the legend, the sun's arrow and the names of compared plants over the view.
void paint_annotations(QPainter& painter, const Display& display, const PictureRequest& request);

/// The colour ramp, from left to right.
QBrush ramp_brush(const QRectF& area);

/// A value of a legend or a filter, to as many digits as its range calls for.
QString value_text(double value, ValueRange range);

}  // namespace meristem::ui
