#pragma once

#include <QLockFile>

#include "ui/files/file_keeper.h"

namespace meristem::ui {

/// Keeps a copy of unsaved work on the disk, and offers the copies that a killed studio left behind.
/// Each running studio has one copy, and holds a lock on it.
class Recovery : public QObject {
 public:
  Recovery(MainWindow& window, FileKeeper& keeper);
  ~Recovery() override;

  static std::filesystem::path folder();

 private:
  void update_copy();
  void remove_copy() const;
  void offer_orphans();
  /// False if the user wants to hear of no more for now.
  bool offer(const std::filesystem::path& orphan);

  MainWindow& window_;
  FileKeeper& keeper_;
  std::filesystem::path copy_;
  QLockFile lock_;
  QTimer soon_;
  bool has_closed_ = false;
  std::unique_ptr<LatestJob> writing_;
};

}  // namespace meristem::ui
