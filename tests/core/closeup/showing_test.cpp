#include "core/base/image_file.h"
#include "core/closeup/veins.h"
#include "core/export/export.h"
#include "core/picture/ray_tracer.h"
#include "core/view/close_up.h"
#include "tests/support/assimp_scene.h"
#include "tests/support/files.h"
#include "tests/support/models.h"
#include "tests/support/sketch.h"

namespace meristem::test {
namespace {

/// A trunk at the origin, and a leaf 1 to its side.
Plant trunk_and_leaf() {
  Sketch sketch;
  sketch.segment(no_parent, {0, 0, 1}, 0.3);
  sketch.shaped(OrganKind::surface, leaf_shape(LeafOutline::ovate), {1, 0, 0}, {0.55, 0, 1});
  return sketch.plant;
}

/// From the front, with x from -2 to 2 in view if it is not shifted.
CloseUp front_close_up(const Plant& plant, double pixel_length, double budget, float shift = 0) {
  Eigen::Matrix4f to_picture;
  to_picture << 0.5F, 0, 0, shift, 0, 0, 0.5F, 0, 0, 0.1F, 0, 0, 0, 0, 0, 1;
  return close_up(*pack(plant), {to_picture, pixel_length, budget});
}

TEST(CloseUps, TheScreenRefinesOnlyWhatIsLargeInViewAndAffordable) {
  const Plant plant = trunk_and_leaf();
  EXPECT_EQ(front_close_up(plant, 0.001, 1e9).draws.size(), 2);
  EXPECT_EQ(front_close_up(plant, 0.1, 1e9).plant, nullptr);
  EXPECT_EQ(front_close_up(plant, 0.001, 1e9, 5).plant, nullptr);
  const CloseUp hurried = front_close_up(plant, 0.001, 1000);
  EXPECT_EQ(hurried.plant, nullptr);
  EXPECT_GT(hurried.blades_from, pack(plant)->instances[1].breadth);
}

TEST(CloseUps, ScreenAndGltfHaveTheSamePatternsAndColours) {
  const Plant plant = trunk_and_leaf();
  const CloseUp screen = front_close_up(plant, 0.001, 1e9);
  const Scratch scratch;
  ASSERT_EQ(to_string(export_plant(plant, scratch / "a.glb")), "");
  const AssimpScene scene(scratch / "a.glb");
  ASSERT_EQ(scene->mNumTextures, 2);
  ASSERT_EQ(screen.draws.size(), 2);
  for (int i = 0; i < 2; ++i) {
    const aiTexture& texture = *scene->mTextures[1 - i];
    const std::string_view png(reinterpret_cast<const char*>(texture.pcData), texture.mWidth);
    EXPECT_TRUE(decode_image("", png).pixels == screen.draws[i].batch->texture->pixels);
  }
  EXPECT_EQ(scene->mMeshes[0]->mNumFaces, screen.draws[1].triangles.count);
  aiColor4D colour;
  scene->mMaterials[scene->mMeshes[0]->mMaterialIndex]->Get(AI_MATKEY_BASE_COLOR, colour);
  EXPECT_NEAR(std::pow(colour.g, 1 / 2.2) * 255, screen.plant->instances[1].colour.g, 3);

  ASSERT_EQ(to_string(export_plant(plant, scratch / "low.glb", {.sides = 4})), "");
  EXPECT_EQ(AssimpScene(scratch / "low.glb")->mNumTextures, 0);
}

TEST(CloseUps, APictureShowsFurrowsAlongATrunkAndAMidribOnALeaf) {
  const auto picture_of = [](const Vec3& target) {
    return trace_picture(trunk_and_leaf(), {.target = target, .distance = 0.5, .projection = Projection::orthographic},
                         {.size = {64, 64}, .ground_patch = GroundPatch{.flat = true}});
  };
  const Image bark = picture_of({0, 0, 0.5});
  int across = 0, along = 0;
  for (int y = 1; y < 64; ++y) {
    for (int x = 1; x < 64; ++x) {
      across += std::abs(bark.at(x, y).r - bark.at(x - 1, y).r);
      along += std::abs(bark.at(x, y).r - bark.at(x, y - 1).r);
    }
  }
  EXPECT_GT(across, 5 * 63 * 63);
  EXPECT_GT(across, along * 3 / 2);
  const Image leaf = picture_of({1, 0, 0.3});
  EXPECT_GT(leaf.at(32, 32).r, colours::leaf.r + 30);
}

}  // namespace
}  // namespace meristem::test
