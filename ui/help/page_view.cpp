#include "ui/help/page_view.h"

#include <QRegularExpression>
#include <QTextBlock>
#include <QTextTable>

#include "ui/theme/theme.h"

namespace meristem::ui {
namespace {

constexpr double widest_picture = 640;

void style_paragraph(const QTextBlock& block) {
  QTextCursor cursor(block);
  QTextBlockFormat format = block.blockFormat();
  if (format.hasProperty(QTextFormat::BlockCodeLanguage) || format.hasProperty(QTextFormat::BlockCodeFence)) {
    format.setBackground(colours().window);
    format.setNonBreakableLines(false);
  } else if (format.headingLevel() > 0) {
    format.setTopMargin(block.position() == 0 ? 0 : 20);
    format.setBottomMargin(8);
  } else if (cursor.currentTable() == nullptr) {
    format.setLineHeight(3, QTextBlockFormat::LineDistanceHeight);
  }
  cursor.setBlockFormat(format);
}

void style_text(const QTextBlock& block, QTextDocument& page) {
  const QString anchor = block.text().toLower().remove(QRegularExpression(R"([^\w -])")).replace(' ', '-');
  for (const QTextLayout::FormatRange& range : block.textFormats()) {
    QTextCharFormat format = range.format;
    if (format.isImageFormat()) {
      const QVariant picture = page.resource(QTextDocument::ImageResource, format.toImageFormat().name());
      const int width = QImage::fromData(picture.toByteArray()).width();
      if (width > widest_picture) format.setProperty(QTextFormat::ImageWidth, widest_picture);
    }
    if (!format.anchorHref().isEmpty()) format.setForeground(colours().accent);
    if (format.fontFixedPitch()) format.setFontPointSize(page.defaultFont().pointSizeF() * 0.95);
    if (block.blockFormat().headingLevel() > 0 && range.start == 0) {
      format.setAnchor(true);
      format.setAnchorNames({anchor});
    }
    QTextCursor cursor(block);
    cursor.setPosition(block.position() + range.start);
    cursor.setPosition(cursor.position() + range.length, QTextCursor::KeepAnchor);
    cursor.setCharFormat(format);
  }
}

void style_table(QTextTable& table) {
  QTextTableFormat format = table.format();
  format.setBorder(1);
  format.setBorderBrush(colours().border);
  format.setBorderStyle(QTextFrameFormat::BorderStyle_Solid);
  format.setBorderCollapse(true);
  format.setCellSpacing(0);
  format.setCellPadding(5);
  format.setTopMargin(6);
  format.setBottomMargin(6);
  table.setFormat(format);
}

}  // namespace

PageView::PageView() {
  setObjectName("manual_page");
  setFrameShape(NoFrame);
  setOpenExternalLinks(true);
  QFont larger = font();
  larger.setPointSizeF(larger.pointSizeF() * 1.1);
  setFont(larger);
}

void PageView::doSetSource(const QUrl& name, QTextDocument::ResourceType type) {
  // A link to a sample or a source file is not a page.
  if (!name.path().isEmpty() && !name.path().endsWith(".md")) return;
  QTextBrowser::doSetSource(name, type);
  style_page();
  if (name.hasFragment()) scrollToAnchor(name.fragment());
}

void PageView::changeEvent(QEvent* event) {
  QTextBrowser::changeEvent(event);
  if (event->type() == QEvent::PaletteChange) style_page();
}

void PageView::style_page() {
  QTextCursor all_at_once(document());
  all_at_once.beginEditBlock();
  document()->setDocumentMargin(24);
  for (QTextBlock block = document()->begin(); block.isValid(); block = block.next()) {
    style_paragraph(block);
    style_text(block, *document());
  }
  for (QTextFrame* frame : document()->rootFrame()->childFrames()) {
    if (auto* table = qobject_cast<QTextTable*>(frame)) style_table(*table);
  }
  all_at_once.endEditBlock();
}

}  // namespace meristem::ui
