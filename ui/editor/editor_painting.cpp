// How the Editor looks: colours, marks and line numbers.
#include <QPainter>
#include <QTextBlock>

#include "ui/editor/editor.h"
#include "ui/theme/theme.h"

namespace meristem::ui {
namespace {

constexpr int gutter_dot_width = 14;

QTextCharFormat token_format(Token::Kind kind, const Colours& c) {
  const QColor by_kind[] = {c.comment,  c.string, c.number,   c.keyword, c.keyword,
                            c.constant, c.symbol, c.constant, c.text};
  QTextCharFormat format;
  format.setForeground(by_kind[static_cast<int>(kind)]);
  if (kind == Token::Kind::keyword || kind == Token::Kind::arrow) format.setFontWeight(QFont::Bold);
  return format;
}

QTextCharFormat mark_format(Editor::Layer layer, Severity severity, const Colours& c) {
  QTextCharFormat format;
  switch (layer) {
    case Editor::Layer::current_line:
      format.setBackground(c.current_line);
      format.setProperty(QTextFormat::FullWidthSelection, true);
      break;
    case Editor::Layer::selected_organ:
      format.setBackground(c.linked);
      break;
    case Editor::Layer::matches:
      format.setBackground(c.match);
      break;
    case Editor::Layer::brackets:
      format.setBackground(severity == Severity::error ? c.error : c.selection);
      if (severity == Severity::error) format.setForeground(c.base);
      break;
    case Editor::Layer::idle_rules:
      format.setUnderlineStyle(QTextCharFormat::DotLine);
      format.setUnderlineColor(c.muted);
      break;
    case Editor::Layer::faults:
      format.setUnderlineStyle(QTextCharFormat::WaveUnderline);
      format.setUnderlineColor(c.of(severity));
      if (severity == Severity::error) format.setBackground(QColor(c.error.red(), c.error.green(), c.error.blue(), 48));
      break;
  }
  return format;
}

}  // namespace

std::vector<QTextBlock> Editor::visible_blocks() const {
  std::vector<QTextBlock> blocks;
  double top = contentOffset().y();
  for (QTextBlock block = firstVisibleBlock(); block.isValid() && top < viewport()->height(); block = block.next()) {
    blocks.push_back(block);
    top += blockBoundingRect(block).height();
  }
  return blocks;
}

void Editor::paintEvent(QPaintEvent* event) {
  colour_visible_lines();
  QPlainTextEdit::paintEvent(event);
}

// QSyntaxHighlighter would colour the whole text at once, which takes seconds for a large survey.
void Editor::colour_visible_lines() {
  const std::vector<QTextBlock> blocks = visible_blocks();
  if (std::all_of(blocks.begin(), blocks.end(),
                  [this](const auto& block) { return block.userState() == colouring_; })) {
    return;
  }
  const Colours& theme = colours();
  bool in_comment = lexer_.starts_in_comment(*document_.source(), blocks.front().blockNumber() + 1);
  for (QTextBlock block : blocks) {
    QList<QTextLayout::FormatRange> ranges;
    for (const Token& token : lexer_.tokens(block.text(), in_comment)) {
      ranges.append({token.begin, token.end - token.begin, token_format(token.kind, theme)});
    }
    block.setUserState(colouring_);
    if (ranges == block.layout()->formats()) continue;
    const QSignalBlocker no_edit(document());
    block.layout()->setFormats(ranges);
    document()->markContentsDirty(block.position(), block.length());
  }
}

void Editor::show_marks() {
  const Colours& theme = colours();
  QList<QTextEdit::ExtraSelection> selections;
  for (const auto& [layer, marks] : marks_) {
    for (const Mark& mark : marks) selections.append({mark.cursor, mark_format(layer, mark.severity, theme)});
  }
  setExtraSelections(selections);
  gutter_->update();
}

void Editor::changeEvent(QEvent* event) {
  QPlainTextEdit::changeEvent(event);
  if (event->type() != QEvent::PaletteChange) return;
  ++colouring_;
  show_marks();
}

void Editor::resizeEvent(QResizeEvent* event) {
  QPlainTextEdit::resizeEvent(event);
  place_gutter();
}

void Editor::place_gutter() {
  // A change of width lays every line out again, so it must not come in the middle of loading a long text.
  const int lines = buffer_->obstacle().isEmpty() ? document_.source()->line_count() : blockCount();
  const QString widest(std::max<qsizetype>(2, QString::number(lines).size()), '0');
  const int width = gutter_dot_width + fontMetrics().horizontalAdvance(widest) + 6;
  if (viewportMargins().left() != width) setViewportMargins(width, 0, 0, 0);
  gutter_->setGeometry(contentsRect().left(), contentsRect().top(), width, contentsRect().height());
}

bool Editor::eventFilter(QObject* target, QEvent* event) {
  if (target != gutter_ || event->type() != QEvent::Paint) return QPlainTextEdit::eventFilter(target, event);
  paint_gutter();
  return true;
}

void Editor::paint_gutter() {
  const Colours& theme = colours();
  QPainter painter(gutter_);
  painter.setRenderHint(QPainter::Antialiasing);
  painter.fillRect(gutter_->rect(), theme.base);
  painter.setFont(font());
  for (const QTextBlock& block : visible_blocks()) {
    const QRectF row(0, blockBoundingGeometry(block).top() + contentOffset().y(), gutter_->width() - 6,
                     fontMetrics().height());
    painter.setPen(block == textCursor().block() ? theme.text : theme.comment);
    painter.drawText(row, Qt::AlignRight, QString::number(block.blockNumber() + 1));
    const auto is_here = [&](const Mark& mark) { return block.contains(mark.cursor.selectionStart()); };
    std::optional<Severity> worst;
    for (const Mark& fault : marks_[Layer::faults]) {
      if (is_here(fault)) worst = std::max(worst.value_or(Severity::note), fault.severity);
    }
    const auto& idle = marks_[Layer::idle_rules];
    if (!worst && std::none_of(idle.begin(), idle.end(), is_here)) continue;
    painter.setPen(worst ? theme.of(*worst) : theme.muted);
    painter.setBrush(worst ? QBrush(theme.of(*worst)) : QBrush());
    painter.drawEllipse(QPointF(gutter_dot_width / 2.0 + 1, row.center().y()), 3, 3);
  }
}

}  // namespace meristem::ui
