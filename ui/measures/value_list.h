#pragma once

#include <QTreeWidget>

namespace meristem::ui {

/// A list of names and values that fits a narrow dock. Ctrl+C copies all of it, with tabs between the cells.
class ValueList : public QTreeWidget {
 public:
  explicit ValueList(const QString& name);

  /// Each cell's tooltip is its whole text.
  static void set_texts(QTreeWidgetItem& item, const QStringList& texts);

 protected:
  void keyPressEvent(QKeyEvent* event) override;
};

}  // namespace meristem::ui
