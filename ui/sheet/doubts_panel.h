#pragma once

#include <QListWidget>
#include <QPushButton>

#include "ui/sheet/doubt_watch.h"
#include "ui/sheet/install.h"

namespace meristem::ui {

/// Lists the doubts, offers the mend of the current one, and has them ringed on the tree while it is in front.
class DoubtsPanel : public QWidget {
 public:
  DoubtsPanel(TextBuffer& buffer, DoubtWatch& watch, RingOrgans ring);

  void set_in_front(bool is_in_front);

 private:
  void list();
  void show_rings();
  void offer_mend();
  /// That of the current doubt, if it fits the text as it stands; else null.
  const Fix* mend() const;

  TextBuffer& buffer_;
  DoubtWatch& watch_;
  RingOrgans ring_;
  QListWidget* list_ = new QListWidget;
  QPushButton* mend_ = new QPushButton;
  bool is_in_front_ = false;
};

}  // namespace meristem::ui
