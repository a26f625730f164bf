#pragma once

#include <QObject>
#include <functional>
#include <string>

#include "ui/document/latest_job.h"

class QAction;
class QMenu;

namespace meristem {
struct Writer;
}

namespace meristem::ui {

class Document;
class MainWindow;
class TextBuffer;

/// What can be done with the selected organ and all that it bears: the menu Plant > Limb.
class LimbActions : public QObject {
 public:
  LimbActions(MainWindow& window, TextBuffer& buffer, std::function<void(bool)> mark_limb);

  /// Selects an organ, and lights up its whole limb.
  void select_limb(std::size_t row);
  QMenu* menu() const { return menu_; }
  QMenu* export_menu() const { return exports_; }

 private:
  void add_actions();
  void add_reminder();
  void update_actions();
  /// As one step of the text's undo history, so that Ctrl+Z takes back whatever was done last.
  void change_limbs(const std::function<void()>& change);
  void toggle_alone();
  void toggle_hidden();
  void prune();
  void export_as(const Writer& writer);

  MainWindow& window_;
  Document& document_;
  TextBuffer& buffer_;
  std::function<void(bool)> mark_limb_;
  std::string selected_;  ///< Its limb_name(), or empty.
  std::string marked_;    ///< The limb that is lit up, or empty.
  QMenu *menu_ = nullptr, *exports_ = nullptr;
  LatestJob pruning_{this}, exporting_{this};
};

}  // namespace meristem::ui
