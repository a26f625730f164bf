#pragma once

#include <QFileSystemWatcher>
#include <QPointer>

#include "ui/files/file_keeper.h"

namespace meristem::ui {

/// Follows what other programs do to the open file, and to the files that it refers to.
class FileWatch : public QObject {
 public:
  FileWatch(MainWindow& window, FileKeeper& keeper);

 private:
  void watch_files();
  void look();
  void take(const SourcePtr& on_disk, const QString& stamp);

  MainWindow& window_;
  Document& document_;
  FileKeeper& keeper_;
  QFileSystemWatcher watcher_;
  std::map<std::filesystem::path, QString> other_files_;  ///< With their stamps.
  QTimer lull_;                                           ///< Programs write a file in several goes.
  QPointer<QMessageBox> question_;
  LatestJob reading_{this};
};

}  // namespace meristem::ui
