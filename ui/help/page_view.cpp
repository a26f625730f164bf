#include "ui/help/page_view.h"

#include <QTextBlock>
#include <QTextTable>

#include "ui/help/contents.h"
#include "ui/theme/theme.h"

namespace meristem::ui {
namespace {

constexpr double widest_picture = 680;

bool is_example(const QTextBlock& block) {
  const QTextBlockFormat format = block.blockFormat();
  return format.hasProperty(QTextFormat::BlockCodeLanguage) || format.hasProperty(QTextFormat::BlockCodeFence);
}

void style_paragraph(const QTextBlock& block) {
  QTextCursor cursor(block);
  QTextBlockFormat format = block.blockFormat();
  if (is_example(block)) {
    format.setTopMargin(is_example(block.previous()) ? 0 : 10);
    format.setBottomMargin(is_example(block.next()) ? 0 : 10);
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
      format.setAnchorNames({anchor_of(block.text())});
    }
    QTextCursor cursor(block);
    cursor.setPosition(block.position() + range.start);
    cursor.setPosition(cursor.position() + range.length, QTextCursor::KeepAnchor);
    cursor.setCharFormat(format);
  }
}

/// After an example, Qt starts a table's first heading with an empty line, and forgets that it is a heading.
void mend_first_heading(const QTextTable& table) {
  const QTextTableCell cell = table.cellAt(0, 0);
  QTextCursor cursor = cell.firstCursorPosition();
  if (cursor.block().length() > 1 || cursor == cell.lastCursorPosition()) return;
  cursor.deleteChar();
  cursor.setBlockFormat({});
  cursor.movePosition(QTextCursor::EndOfBlock, QTextCursor::KeepAnchor);
  QTextCharFormat bold;
  bold.setFontWeight(QFont::Bold);
  cursor.mergeCharFormat(bold);
}

void style_table(QTextTable& table) {
  mend_first_heading(table);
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

QTextCursor PageView::start_of_section() const {
  for (QTextBlock block = document()->begin(); block.isValid(); block = block.next()) {
    if (block.blockFormat().headingLevel() > 0 && anchor_of(block.text()) == source().fragment())
      return QTextCursor(block);
  }
  return QTextCursor(document());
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
  // In a table, a bar needs a backslash, which Qt leaves in.
  for (QTextCursor bar(document()); !(bar = document()->find("\\|", bar)).isNull();) {
    if (bar.currentTable() != nullptr) bar.insertText("|");
  }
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
