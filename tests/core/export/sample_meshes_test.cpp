#include "core/export/export.h"
#include "core/mesh/tessellation.h"
#include "tests/support/assimp_scene.h"
#include "tests/support/files.h"
#include "tests/support/models.h"
#include "tests/support/samples.h"

namespace meristem::test {
namespace {

constexpr int sides = 4;

/// A tube has from one to two triangles for each side, and up to two caps.
std::pair<std::size_t, std::size_t> possible_faces(const Plant& plant) {
  std::size_t tubes = 0;
  std::size_t of_shapes = 0;
  for (const Organ& organ : plant.organs) {
    if (!has_triangles(plant, organ)) continue;
    tubes += organ.is_segment() ? 1 : 0;
    of_shapes += organ.is_segment() ? 0 : plant.shapes[organ.shape].triangles.size();
  }
  return {of_shapes + tubes * sides, of_shapes + tubes * (4 * sides - 4)};
}

/// The bounds of the shapes' points and the segments' axes, and the greatest diameter.
std::pair<Box, double> skeleton_bounds(const Plant& plant) {
  Box box;
  double thickest = 0;
  for (const Organ& organ : plant.organs) {
    if (!has_triangles(plant, organ)) continue;
    if (organ.is_segment()) {
      box.extend(organ.base).extend(organ.tip);
      thickest = std::max<double>({thickest, organ.diameter(), organ.tip_diameter()});
    } else {
      const Eigen::Matrix3f transform = organ.shape_transform();
      for (const ShapeVertex& vertex : plant.shapes[organ.shape].vertices) {
        box.extend(Vec3(organ.base + (transform * vertex.position).cast<double>()));
      }
    }
  }
  return {box, thickest};
}

void expect_meshes_of(const Plant& plant) {
  const Scratch scratch;
  const Tessellation tessellation(plant, {.sides = sides});
  const auto [fewest, most] = possible_faces(plant);
  EXPECT_THAT(tessellation.size().triangles, testing::AllOf(testing::Ge(fewest), testing::Le(most)));
  const auto [box, thickest] = skeleton_bounds(plant);
  const double slack = thickest + 1e-5 * box.diagonal().norm();
  for (const char* name : {"a.obj", "a.glb", "a.ply", "a.stl"}) {
    SCOPED_TRACE(name);
    const Diagnostics said = export_plant(plant, scratch / name, {.sides = sides, .unit = plant.unit, .up = UpAxis::z});
    ASSERT_FALSE(said.has_errors()) << to_string(said);
    const AssimpScene scene(scratch / name);
    EXPECT_EQ(scene.faces(), tessellation.size().triangles);
    const Box read = scene.bounds().translated(said.empty() ? Vec3(0, 0, 0) : tessellation.shift());
    const double blur = 1e-7 * box.center().norm();  // Assimp reads into floats.
    EXPECT_LE((read.min() - box.min()).cwiseAbs().maxCoeff(), slack + blur);
    EXPECT_LE((read.max() - box.max()).cwiseAbs().maxCoeff(), slack + blur);
  }
  EXPECT_EQ(to_string(export_plant(plant, scratch / "a.svg")), "");
}

TEST(SampleMeshes, AssimpReadsEveryFormatOfEverySample) {
  const auto samples = sample_files();
  ASSERT_FALSE(samples.empty());
  for (const std::filesystem::path& sample : samples) {
    SCOPED_TRACE(sample);
    expect_meshes_of(*grow(open_model(sample)));
  }
}

}  // namespace
}  // namespace meristem::test
