// The studio as a program of its own, driven through the X server.
#include "tests/support/program.h"

#include <QProcess>

#include <fmt/format.h>
#include <gmock/gmock.h>

#include "core/base/installation.h"
#include "tests/ui/support/editing_test.h"
#include "ui/files/recovery.h"

namespace meristem::test {
namespace {

class StudioProgram : public ::testing::Test {
 protected:
  void SetUp() override { use_as_home(scratch / "Gärtner"); }
  void TearDown() override { kill(); }

  static QString xdotool(const QStringList& arguments) {
    QProcess tool;
    tool.start("xdotool", arguments);
    if (!tool.waitForFinished(120'000)) throw std::runtime_error("xdotool did not run");
    return tool.readAllStandardOutput().trimmed();
  }

  /// Starts as a user does, through `meristem FILE`, and gives the window the keyboard.
  void start(const std::filesystem::path& file, const QString& locale = "C") {
    QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
    environment.insert("LC_ALL", locale);
    environment.insert("LOCPATH", ui::from_path(scratch.path()));
    studio.setProcessEnvironment(environment);
    studio.start(ui::from_path(program_folder().parent_path() / "meristem"), {ui::from_path(file)});
    wait_until([&] { return !(id_ = window_titled(".")).isEmpty() && title().contains(".lsys"); }, "the window");
    xdotool({"windowfocus", "--sync", id_});
  }

  QString window_titled(const QString& pattern) const {
    return xdotool(
        {"search", "--all", "--onlyvisible", "--pid", QString::number(studio.processId()), "--name", pattern});
  }
  QString title() const { return xdotool({"getwindowname", id_}); }

  /// Types at the start of the text.
  void type(const QString& text) {
    xdotool({"mousemove", "--window", id_, "200", "300", "click", "1", "key", "ctrl+Home", "type", text});
    wait_until([this] { return title().contains('*'); }, "the change");
  }

  void expect_clean_exit() {
    ASSERT_TRUE(studio.waitForFinished(120'000));
    EXPECT_EQ(studio.exitStatus(), QProcess::NormalExit) << studio.readAllStandardError().toStdString();
    EXPECT_EQ(studio.exitCode(), 0);
  }

  void kill() {
    studio.kill();
    studio.waitForFinished();
  }

  Scratch scratch;
  QProcess studio;

 private:
  QString id_;
};

TEST_F(StudioProgram, QuitsDuringPlaybackWithStatusZero) {
  start(scratch.write("tree.lsys", "steps: 13\naxiom: A\nA -> F [+(30) A] /(90) [-(30) A]\n"));
  // Playing is off until the model has been read, and the loop makes sure that it is still going on afterwards.
  type("#\n");
  xdotool({"key", "ctrl+s"});
  wait_until([this] { return !title().contains('*'); }, "the save");
  xdotool({"key", "alt+p", "l", "F5", "sleep", "1", "key", "ctrl+q"});
  expect_clean_exit();
}

TEST_F(StudioProgram, WorksInGermanWithAnyPath) {
  const auto path = scratch.write("Bäume und Sträucher/Süßkirsche 桜.lsys", forking_model);
  // The C library ignores a locale that is not installed, so one is made here.
  ASSERT_EQ(run_shell("localedef -i de_DE -f UTF-8 ./de_DE.UTF-8; LOCPATH=$PWD LC_ALL=de_DE.UTF-8 locale decimal_point",
                      scratch.path())
                .out,
            ",\n");
  start(path, "de_DE.UTF-8");
  // A click at the right end of the first slider, which is there only once the model has been read.
  const QString window = window_titled("lsys");
  wait_until(
      [&] {
        xdotool({"mousemove", "--window", window, "1262", "102", "click", "1", "sleep", "0.5"});
        return title().contains('*');
      },
      "the change");
  xdotool({"key", "ctrl+s"});
  wait_until([this] { return !title().contains('*'); }, "the save");
  EXPECT_THAT(read_bytes(path), testing::ContainsRegex("size = 2\\.[45][0-9] in"));
  xdotool({"key", "ctrl+q"});
  expect_clean_exit();
}

TEST_F(StudioProgram, AKillDuringASaveLosesNothing) {
  std::string before(forking_model);
  while (before.size() < 60'000) before += "# A long file takes longer to write.\n";
  const std::string after = "#" + before;
  for (int round = 0; round < 3; ++round) {
    use_as_home(scratch / fmt::format("home {}", round));
    const auto path = scratch.write(fmt::format("{}/a.lsys", round), before);
    start(path);
    type("#");
    const QDir copies(ui::from_path(ui::Recovery::folder()), "*.unsaved");
    wait_until([&] { return !QDir(copies.path()).entryList(copies.nameFilters()).isEmpty(); }, "the recovery copy");

    // The save begins by making a file beside the target, which is the moment to strike.
    const auto untouched = last_write_time(path.parent_path());
    QProcess keys;
    keys.start("xdotool", {"key", "ctrl+s"});
    const QDeadlineTimer deadline(120'000);
    while (last_write_time(path.parent_path()) == untouched && !deadline.hasExpired()) std::this_thread::yield();
    kill();
    keys.waitForFinished();

    if (read_bytes(path) == after) continue;
    EXPECT_EQ(read_bytes(path), before);
    EXPECT_TRUE(read_bytes(ui::to_path(copies.entryInfoList().value(0).filePath())).ends_with(after));
  }
}

}  // namespace
}  // namespace meristem::test
