#include "ui/variations/ranking_bars.h"

#include <QMouseEvent>
#include <QPainter>

#include "ui/document/qt_text.h"
#include "ui/theme/theme.h"
#include "ui/window/plot_export.h"

namespace meristem::ui {
namespace {

QString effect_text(const sweep::Effect& effect) {
  const double size = effect.mu_star.value;
  return !is_given(size) ? "?" : size < 100 ? QString::number(size, 'g', 2) : to_qt(readable(std::round(size)));
}

}  // namespace

RankingBars::RankingBars() {
  offer_as_svg(*this, tr("Effects"));
  setObjectName("ranking_bars");
  setMinimumHeight(4 * row_height());
}

void RankingBars::show_ranking(const sweep::Sensitivity& ranking) {
  effects_ = ranking.effects;
  std::ranges::stable_sort(effects_, std::greater(),
                           [](const auto& effect) { return given_or(effect.mu_star.value, -1); });
  QStringList rows;
  for (sweep::Effect& effect : effects_) {
    if (effect.mu_star.value < 1e-9 * effects_.front().mu_star.value) effect.mu_star.value = 0;  // Rounding errors.
    rows << to_qt(effect.constant) + ": " + effect_text(effect);
  }
  setAccessibleDescription(rows.join('\n'));
  setToolTip(tr("Click a constant to vary it"));
  update();
}

void RankingBars::show_message(const QString& message) {
  effects_.clear();
  message_ = message;
  setAccessibleDescription(message);
  setToolTip({});
  update();
}

void RankingBars::paintEvent(QPaintEvent* /*event*/) {
  QPainter painter(this);
  painter.setRenderHint(QPainter::Antialiasing);
  painter.setPen(colours().muted);
  if (effects_.empty()) return painter.drawText(rect(), Qt::AlignCenter | Qt::TextWordWrap, message_);
  int names = 0;
  int numbers = 0;
  for (const sweep::Effect& effect : effects_) {
    names = std::min(width() * 2 / 5, std::max(names, fontMetrics().horizontalAdvance(to_qt(effect.constant)) + 2));
    numbers = std::max(numbers, fontMetrics().horizontalAdvance(effect_text(effect)));
  }
  const double strongest = effects_.front().mu_star.value;
  const int row = row_height();
  for (int i = 0; i < std::min<int>(static_cast<int>(effects_.size()), height() / row); ++i) {
    const sweep::Effect& effect = effects_[i];
    const double share = strongest > 0 ? given_or(effect.mu_star.value, 0) / strongest : 0;
    const QRectF bar(names + 8, i * row + 4, share * (width() - names - numbers - 16), row - 8);
    painter.fillRect(bar, colours().accent);
    painter.setPen(colours().text);
    painter.drawText(QRect(0, i * row, names, row), Qt::AlignRight | Qt::AlignVCenter,
                     fontMetrics().elidedText(to_qt(effect.constant), Qt::ElideRight, names));
    painter.setPen(colours().muted);
    painter.drawText(QRectF(bar.right() + 5, i * row, numbers + 2, row), Qt::AlignVCenter, effect_text(effect));
  }
}

void RankingBars::mousePressEvent(QMouseEvent* event) {
  const auto row = static_cast<std::size_t>(event->pos().y() / row_height());
  if (event->button() == Qt::LeftButton && row < effects_.size()) emit clicked(std::string(effects_[row].constant));
}

}  // namespace meristem::ui
