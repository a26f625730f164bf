#include "tests/ui/view/view_test.h"

namespace meristem::test {
namespace {

// Qt reads this as the application starts, so these tests are a program of their own.
[[maybe_unused]] const bool is_opengl_off = qputenv("QT_XCB_GL_INTEGRATION", "none");

TEST_F(ViewTest, WithoutOpenGlItSaysSoAndEditingAndExportStillWork) {
  open_text("gallows.dtd", gallows);
  EXPECT_TRUE(viewport().notice().contains("no OpenGL"));
  EXPECT_GT(seen(is_red).box.height(), viewport().height() / 2);
  document().set_text("stem L1000 ## D60 C2\n");
  EXPECT_EQ(seen(is_red).pixels, 0);
  EXPECT_GT(patch_of(exported_picture({200, 200}), is_green).box.height(), 150);
}

}  // namespace
}  // namespace meristem::test
