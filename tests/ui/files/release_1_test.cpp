#include <QDockWidget>
#include <QSettings>

#include <gmock/gmock.h>

#include "core/base/atomic_file.h"
#include "tests/ui/support/editing_test.h"
#include "ui/document/qt_text.h"
#include "ui/files/recovery.h"

namespace meristem::test {
namespace {

using Release1 = EditingTest;

/// A file that release 1 of the studio wrote.
std::string stored(const char* name) { return read_bytes(project_file("tests/ui/files/release-1") / name); }

TEST_F(Release1, ItsSettingsAndItsUnsavedWorkOpen) {
  const QString settings = QSettings().fileName();
  QSettings().sync();
  write_file(ui::to_path(settings), stored("meristem.ini"));
  QSettings().sync();
  std::filesystem::create_directories(ui::Recovery::folder());
  const std::string copy = stored("edit.unsaved");
  write_file(ui::Recovery::folder() / "edit.unsaved", copy);
  answer_message(QMessageBox::Yes);
  restart();
  settle();

  EXPECT_THAT(last_message(), ::testing::HasSubstr("sunflower.lsys"));
  EXPECT_EQ(text(), copy.substr(copy.find('\n') + 1));
  EXPECT_TRUE(window().isWindowModified());
  EXPECT_FALSE(document().diagnostics().has_errors());
  EXPECT_FALSE(document().plant()->organs.empty());
  EXPECT_EQ(QSettings().value("files/recent").toString(), "plants/walnut.dtd");
  EXPECT_FALSE(exists(ui::to_path(settings + ".damaged")));

  // Panels that release 1 did not have find their places.
  answer_message(QMessageBox::Discard);
  open_text("a.dtd", small_survey);
  EXPECT_TRUE(
      window().workspace().tabifiedDockWidgets(window().panels().at("editor")).contains(window().panels().at("sheet")));
  for (const auto& [name, dock] : window().panels()) {
    show_panel(name);
    EXPECT_NE(window().workspace().dockWidgetArea(dock), Qt::NoDockWidgetArea) << name.toStdString();
    EXPECT_TRUE(window().workspace().rect().contains(dock->geometry().center())) << name.toStdString();
  }
}

}  // namespace
}  // namespace meristem::test
