#include "ui/gallery/sample_card.h"

#include <QKeyEvent>
#include <QPainter>
#include <QPainterPath>

#include "ui/document/qt_text.h"
#include "ui/theme/theme.h"

namespace meristem::ui {
namespace {

constexpr int summary_lines = 3;
constexpr int card_padding = 10;

/// As much of `text` as fits the box when it is wrapped.
QString fitted(QString text, const QFontMetrics& metrics, const QRect& box) {
  while (metrics.boundingRect(box, Qt::TextWordWrap, text).height() > box.height() && text.contains(' ')) {
    text = text.left(text.lastIndexOf(' ')) + "…";
  }
  return text;
}

}  // namespace

SampleCard::SampleCard(Sample sample) : sample_(std::move(sample)) {
  setObjectName("sample_" + from_path(sample_.file.stem()));
  setAccessibleName(sample_.title);
  setToolTip(plain_tooltip(sample_.title + '\n' + sample_.summary));
  setCursor(Qt::PointingHandCursor);
  setAttribute(Qt::WA_Hover);
  set_width(least_width);
}

void SampleCard::set_picture(QImage picture) {
  // Qt would dither a picture with a palette after scaling it.
  picture_ = std::move(picture).convertToFormat(QImage::Format_ARGB32_Premultiplied);
  update();
}

void SampleCard::set_width(int width) {
  setFixedSize(width, width + (1 + summary_lines) * fontMetrics().lineSpacing() + 2 * card_padding);
}

void SampleCard::paintEvent(QPaintEvent* /*event*/) {
  const Colours& theme = colours();
  QPainter painter(this);
  painter.setRenderHint(QPainter::Antialiasing);
  QPainterPath outline;
  outline.addRoundedRect(QRectF(rect()).adjusted(1, 1, -1, -1), 8, 8);
  painter.fillPath(outline, theme.base);

  const QSize pixels = QSize(width(), width()) * devicePixelRatioF();
  if (!picture_.isNull() && scaled_.size() != pixels) {
    scaled_ = QPixmap::fromImage(picture_.scaled(pixels, Qt::IgnoreAspectRatio, Qt::SmoothTransformation));
  }
  const QRect square(0, 0, width(), width());
  painter.setClipPath(outline);
  painter.fillRect(square, theme.hover);
  painter.drawPixmap(square, scaled_);
  painter.setClipping(false);
  const bool stands_out = underMouse() || hasFocus();
  painter.strokePath(outline, QPen(stands_out ? theme.accent : theme.border, stands_out ? 2 : 1));

  const int line = fontMetrics().lineSpacing();
  const QRect title(card_padding, width() + card_padding - 2, width() - 2 * card_padding, line);
  const QRect summary(title.left(), title.bottom() + 4, title.width(), summary_lines * line);
  painter.setPen(theme.muted);
  painter.drawText(summary, Qt::TextWordWrap, fitted(sample_.summary, fontMetrics(), summary));
  QFont bold = font();
  bold.setBold(true);
  painter.setFont(bold);
  painter.setPen(theme.text);
  painter.drawText(title, Qt::AlignLeft,
                   painter.fontMetrics().elidedText(sample_.title, Qt::ElideRight, title.width()));
}

void SampleCard::keyPressEvent(QKeyEvent* event) {
  if (event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter) return click();
  QAbstractButton::keyPressEvent(event);
}

}  // namespace meristem::ui
