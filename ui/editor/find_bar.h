#pragma once

#include <QFrame>

#include "ui/editor/editor.h"

class QLabel;
class QLineEdit;
class QToolButton;

namespace meristem::ui {

/// Find and replace, in a strip under the editor.
class FindBar : public QFrame {
 public:
  explicit FindBar(Editor& editor);

  void start(bool with_replacement);
  /// Selects the next match, going round the end of the text.
  void find_next(bool backwards = false);

 protected:
  void keyPressEvent(QKeyEvent* event) override;

 private:
  Qt::CaseSensitivity sensitivity() const;
  void find_from(int position, bool backwards);
  void mark_matches();
  void replace_one();
  void replace_all();
  void finish();

  Editor& editor_;
  QLineEdit *sought_, *replacement_;
  QToolButton* match_case_;
  QLabel* tally_;
  QWidget* replacement_row_;
};

}  // namespace meristem::ui
