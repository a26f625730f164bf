#include <QCheckBox>
#include <QComboBox>
#include <QDialog>
#include <QMessageBox>
#include <QSpinBox>

#include <assimp/Importer.hpp>
#include <assimp/postprocess.h>
#include <assimp/scene.h>

#include "tests/ui/support/editing_test.h"
#include "ui/timeline/time_slider.h"

namespace meristem::test {
namespace {

using EndToEnd = EditingTest;

/// The rectangle around all that is not transparent.
QRect drawn_part(const QImage& picture) {
  QRect part;
  for (int y = 0; y < picture.height(); ++y) {
    for (int x = 0; x < picture.width(); ++x) {
      if (picture.pixelColor(x, y).alpha() > 128) part |= QRect(x, y, 1, 1);
    }
  }
  return part;
}

TEST_F(EndToEnd, EditARuleScrubOpenASurveyAndExport) {
  open_text("fork.lsys", forking_model);
  put_cursor_after("[-(30) A]");
  type(" A");
  EXPECT_EQ(totals().segments(), 1U + 3 + 9);

  auto& slider = find<ui::TimeSlider>();
  Drag(slider, {slider.x_of(3), 10}).move_to({slider.x_of(2), 10});
  settle();
  EXPECT_EQ(totals().segments(), 1U + 3);

  // An upright pole, 1,500 mm tall and 300 mm thick.
  answer_message(QMessageBox::Discard);
  open_text("pole.dtd", "1 L1000 ## D300\n2 L500 #1 V D300\n");
  EXPECT_NEAR(totals().total_length(), 1500, 1e-3);

  trigger("view_front");
  trigger("orthographic");
  settle();
  answer_dialog([](QDialog& dialog) {
    dialog.findChild<QSpinBox*>("width")->setValue(300);
    dialog.findChild<QSpinBox*>("height")->setValue(400);
    dialog.findChild<QComboBox*>("background")->setCurrentIndex(2);
    dialog.findChild<QCheckBox*>("scale_bar")->setChecked(false);
    dialog.accept();
  });
  answer_file_dialog(scratch / "pole.png");
  trigger("export_picture");
  settle();
  const QImage picture(ui::from_path(scratch / "pole.png"));
  ASSERT_EQ(picture.size(), QSize(300, 400));
  const QRect pole = drawn_part(picture);
  EXPECT_GT(pole.height(), 200);
  EXPECT_NEAR(pole.height() / static_cast<double>(pole.width()), 5, 0.5);
  const QColor bark = picture.pixelColor(pole.center());
  EXPECT_GT(bark.red(), bark.blue());

  answer_dialog([](QDialog& dialog) {
    auto* formats = dialog.findChild<QComboBox*>("export_format");
    formats->setCurrentIndex(formats->findText("OBJ", Qt::MatchContains));
    dialog.accept();
  });
  answer_file_dialog(scratch / "pole.obj");
  trigger("export_plant");
  settle();
  Assimp::Importer importer;
  const aiScene* scene = importer.ReadFile(scratch / "pole.obj", aiProcess_GenBoundingBoxes);
  ASSERT_TRUE(scene != nullptr && scene->mNumMeshes == 1);
  const aiVector3D extent = scene->mMeshes[0]->mAABB.mMax - scene->mMeshes[0]->mAABB.mMin;
  EXPECT_GT(scene->mMeshes[0]->mNumFaces, 20U);
  EXPECT_NEAR(std::max(extent.y, extent.z), 1500, 1);
  EXPECT_NEAR(extent.x, 300, 15);
}

}  // namespace
}  // namespace meristem::test
