#include <QApplication>
#include <QCheckBox>
#include <QClipboard>
#include <QComboBox>
#include <QDialog>
#include <QMessageBox>
#include <QProcess>
#include <QPushButton>
#include <QSettings>
#include <QSpinBox>

#include <gmock/gmock.h>

#include "core/picture/movie.h"
#include "tests/ui/view/view_test.h"

namespace meristem::test {
namespace {

using ::testing::HasSubstr;

std::function<void(QDialog&)> growth_choices(int format, int seconds, int rate) {
  return [=](QDialog& dialog) {
    dialog.findChild<QComboBox*>("format")->setCurrentIndex(format);
    dialog.findChild<QSpinBox*>("seconds")->setValue(seconds);
    dialog.findChild<QSpinBox*>("frame_rate")->setValue(rate);
  };
}

TEST_F(ViewTest, APictureHoldsThePlantWithoutTheSelectionAndIsFramedForItsShape) {
  open_text("gallows.dtd", gallows);
  trigger("view_three_quarter");
  document().select_organ(1);
  settle();
  const QImage picture = exported_picture({200, 900});
  EXPECT_EQ(picture.size(), QSize(200, 900));
  EXPECT_FALSE(picture.hasAlphaChannel());
  EXPECT_EQ(patch_of(picture, is_pink).pixels, 0);
  const QRect plant = patch_of(picture, is_red).box | patch_of(picture, is_blue).box;
  EXPECT_TRUE(picture.rect().contains(plant, true));
  EXPECT_GT(plant.width(), 150);
}

TEST_F(ViewTest, ATransparentPictureHoldsOnlyThePlantAndTheScaleBarByEitherRenderer) {
  open_text("gallows.dtd", gallows);
  trigger("view_three_quarter");
  settle();
  const auto picture = [this](bool is_traced, bool has_bar) {
    return exported_picture({400, 300}, [=](QDialog& dialog) {
      dialog.findChild<QComboBox*>("background")->setCurrentIndex(2);
      dialog.findChild<QCheckBox*>("high_quality")->setChecked(is_traced);
      dialog.findChild<QCheckBox*>("scale_bar")->setChecked(has_bar);
    });
  };
  const auto is_touched = [](QRgb pixel) { return qAlpha(pixel) > 0; };
  const QImage plain = picture(false, false);
  const QImage traced = picture(true, false);
  const Patch plant = patch_of(plain, is_solid);
  EXPECT_NE(plain, traced);
  EXPECT_LT(patch_of(plain, is_touched).pixels, plant.pixels * 1.2);
  EXPECT_NEAR(patch_of(traced, is_solid).pixels, plant.pixels, plant.pixels * 0.03);
  EXPECT_LE((patch_of(traced, is_solid).box.center() - plant.box.center()).manhattanLength(), 1);

  // The bar is of 50 cm. The branch hides the last 3 cm of the stem, which is seen from 12° above.
  const Patch bar = patch_of(picture(false, true).copy(0, 284, 400, 2), is_solid);
  EXPECT_NEAR(bar.box.width(), patch_of(plain, is_red).box.height() * 50 / (97 * std::cos(radians(12))), 4);
}

TEST_F(ViewTest, APictureCanGoToTheClipboard) {
  open_text("gallows.dtd", gallows);
  trigger("copy_picture");
  settle();
  EXPECT_EQ(QApplication::clipboard()->image().size(), viewport().size());
  EXPECT_EQ(patch_of(QApplication::clipboard()->image(), is_red).box, seen(is_red).box);
  answer_choices({300, 200}, [](QDialog& dialog) { dialog.findChild<QPushButton*>("copy")->click(); });
  trigger("export_picture");
  settle();
  EXPECT_EQ(QApplication::clipboard()->image().size(), QSize(300, 200));
}

TEST_F(ViewTest, APicturesNameMayHoldAPointAndItsFolderServesTheNextExport) {
  open_text("gallows.dtd", gallows);
  std::filesystem::create_directory(scratch / "figures");
  answer_choices({100, 100});
  answer_file_dialog(scratch / "figures/oak v1.2");
  trigger("export_picture");
  wait_until([this] { return std::filesystem::exists(scratch / "figures/oak v1.2.png"); }, "the picture");
  settle();
  EXPECT_EQ(QSettings().value("export_folder").toString(), ui::from_path(scratch / "figures"));
}

TEST_F(ViewTest, APictureOfNothingIsRefused) {
  open_text("gallows.dtd", gallows);
  trigger("show_role_branch");
  answer_choices({100, 100});
  answer_file_dialog(scratch / "blank.png");
  answer_message(QMessageBox::Ok);
  trigger("export_picture");
  settle();
  EXPECT_THAT(last_message(), HasSubstr("No organ is showing"));
  EXPECT_FALSE(std::filesystem::exists(scratch / "blank.png"));
}

TEST_F(ViewTest, GrowthIsExportedAsFramesWithAStillCamera) {
  open_text("gallows.dtd", gallows);
  answer_choices({160, 120}, growth_choices(2, 1, 3));
  answer_file_dialog(scratch / "tree.png");
  trigger("export_growth");
  wait_until([this] { return std::filesystem::exists(scratch / "tree-0003.png"); }, "the last frame");
  const auto frame = [this](int number) {
    return QImage(ui::from_path(frame_path(scratch / "tree-####.png", number)));
  };
  EXPECT_EQ(patch_of(frame(1), is_red).pixels, 0);
  EXPECT_EQ(patch_of(frame(2), is_blue).pixels, 0);
  EXPECT_GT(patch_of(frame(3), is_blue).pixels, 50);
  EXPECT_EQ(patch_of(frame(2), is_red).box.bottomLeft(), patch_of(frame(3), is_red).box.bottomLeft());
}

TEST_F(ViewTest, GrowthIsExportedAsMp4AndGif) {
  if (!has_ffmpeg()) GTEST_SKIP() << "ffmpeg is not installed";
  open_text("gallows.dtd", gallows);
  for (const auto& [format, name] : {std::pair(0, "tree.mp4"), {1, "tree.gif"}}) {
    const std::filesystem::path movie = scratch / name;
    answer_choices({160, 120}, growth_choices(format, 1, 4));
    answer_file_dialog(movie);
    trigger("export_growth");
    wait_until([&] { return std::filesystem::exists(movie); }, "the movie");
    settle();
    const QString frames = ui::from_path(movie);
    ASSERT_EQ(QProcess::execute("ffmpeg", {"-v", "error", "-i", frames, frames + "%d.png"}), 0);
    EXPECT_EQ(patch_of(QImage(frames + "1.png"), is_blue).pixels, 0);
    EXPECT_GT(patch_of(QImage(frames + "4.png"), is_blue).pixels, 30);
  }
}

TEST_F(ViewTest, StoppingAnExportOfGrowthLeavesNoFile) {
  open_text("gallows.dtd", gallows);
  std::filesystem::create_directory(scratch / "frames");
  answer_choices({160, 120}, growth_choices(2, 180, 50));
  answer_file_dialog(scratch / "frames/tree.png");
  trigger("export_growth");
  wait_until([this] { return document().activity() && document().activity()->progress > 0; }, "some progress");
  document().stop();
  wait_until([this] { return std::filesystem::is_empty(scratch / "frames"); }, "the drafts to be cleared away");
  EXPECT_FALSE(document().is_busy());
}

}  // namespace
}  // namespace meristem::test
