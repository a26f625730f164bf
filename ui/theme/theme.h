#pragma once

#include <QColor>
#include <QFont>

#include "core/base/diagnostic.h"
#include "core/base/image.h"

class QLabel;

namespace meristem::ui {

/// The colours that a palette has no role for. Widgets get QEvent::PaletteChange when they change.
struct Colours {
  QColor window, base, text, muted, border, hover, accent, on_accent, selection;
  QColor error, warning, current_line, linked, match;
  QColor comment, number, keyword, symbol, constant, string;

  QColor of(Severity severity) const;
};

/// Those of the theme in force.
const Colours& colours();
/// Those of the light theme, which also suit paper.
const Colours& light_colours();

/// The colour of an organ or a legend, opaque.
inline QColor to_colour(Colour colour) { return {colour.r, colour.g, colour.b}; }
bool is_dark_theme();
void apply_theme(bool is_dark);

QFont code_font();
/// A wrapping label of plain text in the muted colour.
QLabel* make_hint(const QString& text = {});

}  // namespace meristem::ui
