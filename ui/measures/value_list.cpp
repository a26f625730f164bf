#include "ui/measures/value_list.h"

#include <QApplication>
#include <QClipboard>
#include <QHeaderView>
#include <QKeyEvent>

#include "core/export/structure/csv.h"
#include "ui/document/qt_text.h"

namespace meristem::ui {

ValueList::ValueList(const QString& name) {
  setObjectName(name);
  setRootIsDecorated(false);
  setIndentation(0);
  setUniformRowHeights(true);
  setFrameShape(QFrame::NoFrame);
  setSelectionMode(NoSelection);
  setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
  header()->setSectionResizeMode(QHeaderView::Stretch);
  header()->setSectionsMovable(false);
}

void ValueList::set_texts(QTreeWidgetItem& item, const QStringList& texts) {
  for (int column = 0; column < texts.size(); ++column) {
    item.setText(column, texts[column]);
    item.setToolTip(column, plain_tooltip(texts[column]));
  }
}

void ValueList::keyPressEvent(QKeyEvent* event) {
  if (event != QKeySequence::Copy) return QTreeWidget::keyPressEvent(event);
  QString text;
  for (int row = 0; row < topLevelItemCount(); ++row) {
    for (int column = 0; column < columnCount(); ++column) {
      text += to_qt(spreadsheet_text(topLevelItem(row)->text(column).simplified().toStdString()));
      text += column + 1 < columnCount() ? '\t' : '\n';
    }
  }
  QApplication::clipboard()->setText(text);
}

}  // namespace meristem::ui
