#pragma once

#include <QObject>

#include "core/formats/kept_options.h"
#include "core/view/saved_view.h"

namespace meristem::ui {

class Document;
class MainWindow;

/// Keeps the open file's reader options and named views in its sidecar, and takes them along when it is saved under
/// another name. Those of a text that is in no file yet wait for its first save.
class FileSettings : public QObject {
  Q_OBJECT

 public:
  using Views = std::map<std::string, SavedView>;

  explicit FileSettings(MainWindow& window);

  /// To be told after each opening, edit and save: whether the text has a file of the user's, and differs from it.
  void follow_file(bool has_own_file, bool is_modified);
  /// The user's file or the sample that the settings belong to; empty if there is none.
  const std::filesystem::path& file() const { return file_; }

  Views views() const;
  /// Nothing removes the view.
  void set_view(const std::string& name, const std::optional<SavedView>& view);

 signals:
  /// A file has been opened, and file() is known.
  void adopted();
  /// It has been saved under a new name, which file() now is.
  void moved();

 private:
  void adopt(bool has_own_file);
  void move_to_new_file();
  void follow_options();
  void take_options(const OptionValues& options);
  void keep_options();
  Views read_views(Diagnostics& faults) const;

  MainWindow& window_;
  Document& document_;
  std::filesystem::path file_;
  const Format* format_ = nullptr;
  OptionValues kept_;  ///< As they were last read or written.
  Views unsaved_views_;
  bool is_new_ = false;
  bool is_taking_options_ = false;
};

}  // namespace meristem::ui
