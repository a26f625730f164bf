#pragma once

#include <QTextBrowser>

namespace meristem::ui {

/// Shows a Markdown page, laid out for reading and in the theme's colours.
class PageView : public QTextBrowser {
 public:
  PageView();

  /// At the heading that source() names, or else at the top.
  QTextCursor start_of_section() const;

 protected:
  void doSetSource(const QUrl& name, QTextDocument::ResourceType type) override;
  void changeEvent(QEvent* event) override;

 private:
  void style_page();
};

}  // namespace meristem::ui
