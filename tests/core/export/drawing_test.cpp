#include "core/export/drawing/outlines.h"
#include "core/export/export.h"
#include "core/plant/solid_shapes.h"
#include "tests/support/files.h"
#include "tests/support/models.h"
#include "tests/support/sketch.h"

namespace meristem::test {
namespace {

using testing::HasSubstr;

std::string drawing_of(const Plant& plant, std::optional<DrawingView> view = {}) {
  const Scratch scratch;
  EXPECT_EQ(to_string(export_plant(plant, scratch / "a.svg", {.view = view})), "");
  return read_bytes(scratch / "a.svg");
}

// The page's longer side is 180 mm with margins of 5 mm, in hundredths of a millimetre.
TEST(Drawing, LinesWithoutWidthAreFittedToThePage) {
  Sketch sketch;
  sketch.axis({{0, 0, 0}, {0, 0, 17}, {5, 0, 17}}, 0);
  const std::string svg = drawing_of(sketch.plant);
  EXPECT_THAT(svg, HasSubstr(R"(width="60mm" height="180mm")"));
  EXPECT_THAT(svg, HasSubstr(R"(d="M500 17500 500 500" stroke="#7a5c43")"));
  EXPECT_THAT(svg, HasSubstr(R"(d="M500 500 5500 500")"));
}

TEST(Drawing, AFlatPlantIsSeenFaceOn) {
  Sketch on_the_ground;
  on_the_ground.axis({{0, 0, 0}, {0, 9, 0}, {5, 9, 0}}, 1);
  EXPECT_EQ(drawing_of(on_the_ground.plant), drawing_of(on_the_ground.plant, DrawingView::top));
  Sketch edge_on;
  edge_on.axis({{0, 0, 0}, {0, 0, 9}, {0, 5, 9}}, 1);
  EXPECT_EQ(drawing_of(edge_on.plant), drawing_of(edge_on.plant, DrawingView::side));
}

TEST(Drawing, NearerOrgansArePaintedLater) {
  Sketch sketch;
  sketch.shaped(OrganKind::solid, cube_shape(), {-3, -3, 5}, {1, 1, 1});
  sketch.segment(no_parent, {0, 0, 10}, 1);
  const std::string front = drawing_of(sketch.plant, DrawingView::front);
  const std::string side = drawing_of(sketch.plant, DrawingView::side);
  EXPECT_GT(front.find("#5a9635"), front.find("#7a5c43"));
  EXPECT_LT(side.find("#5a9635"), side.find("#7a5c43"));
}

TEST(Drawing, ASilhouetteKeepsANotchAndDropsInnerEdges) {
  const std::vector<PagePoint> dart = {{0, 0}, {4, 2}, {0, 4}, {1, 2}};
  const std::vector<Triangle> either_way_round = {{0, 1, 3}, {1, 3, 2}};
  EXPECT_THAT(silhouette(dart, either_way_round), testing::ElementsAre(dart));
  EXPECT_THAT(convex_outline(dart), testing::ElementsAre(dart[0], dart[1], dart[2]));
}

}  // namespace
}  // namespace meristem::test
