// A fused file is judged by what Assimp reads in it, with vertices known only by their places, as a slicer knows them.
#include "core/export/fuse/fuse.h"

#include <map>

#include <tbb/global_control.h>

#include "core/export/fuse/parts.h"
#include "core/plant/solid_shapes.h"
#include "tests/support/assimp_scene.h"
#include "tests/support/files.h"
#include "tests/support/models.h"
#include "tests/support/program.h"
#include "tests/support/sketch.h"

namespace meristem {
namespace {

using ::testing::HasSubstr;

struct Printable {
  std::size_t faces = 0;
  std::size_t unpaired_edges = 0;    ///< Those that are not run along exactly once each way.
  std::size_t pinched_vertices = 0;  ///< Those whose faces form more than one fan.
  std::size_t shells = 0;
  double volume = 0;
  Box bounds;
};

Printable judge_faces(const std::vector<Triangle>& faces, std::size_t vertices) {
  Printable found{.faces = faces.size()};
  std::vector<std::vector<std::array<std::uint32_t, 2>>> fans(vertices);  // Each face's other two corners.
  for (const Triangle& face : faces) {
    for (int i = 0; i < 3; ++i) fans[face[i]].push_back({face[(i + 1) % 3], face[(i + 2) % 3]});
  }
  for (const auto& fan : fans) {
    for (const auto& step : fan) {
      int out = 0;
      int back = 0;
      for (const auto& other : fan) {
        out += other[0] == step[0] ? 1 : 0;
        back += other[1] == step[0] ? 1 : 0;
      }
      found.unpaired_edges += out == 1 && back == 1 && step[0] != step[1] ? 0 : 1;
    }
    std::size_t round = 1;
    for (std::uint32_t at = fan.at(0)[1]; at != fan[0][0] && round <= fan.size(); ++round) {
      const auto next = std::find_if(fan.begin(), fan.end(), [at](const auto& step) { return step[0] == at; });
      if (next != fan.end()) at = (*next)[1];
    }
    found.pinched_vertices += round == fan.size() ? 0 : 1;
  }
  std::vector<char> seen(vertices);
  for (std::uint32_t first = 0; first < vertices; ++first) {
    found.shells += seen[first] != 0 ? 0 : 1;
    for (std::vector<std::uint32_t> waiting{first}; !waiting.empty();) {
      const std::uint32_t vertex = waiting.back();
      waiting.pop_back();
      if (std::exchange(seen[vertex], 1) != 0) continue;
      for (const auto& step : fans[vertex]) waiting.push_back(step[0]);
    }
  }
  return found;
}

Printable judge_file(const std::filesystem::path& path) {
  const test::AssimpScene scene(path);
  std::map<std::tuple<float, float, float>, std::uint32_t> places;
  std::vector<Triangle> faces;
  double volume = 0;
  for (const aiMesh* mesh : std::span(scene->mMeshes, scene->mNumMeshes)) {
    for (const aiFace& face : std::span(mesh->mFaces, mesh->mNumFaces)) {
      Triangle& corners = faces.emplace_back();
      const auto at = [&](int i) { return mesh->mVertices[face.mIndices[i]]; };
      for (int i = 0; i < 3; ++i) {
        corners[i] = places.try_emplace({at(i).x, at(i).y, at(i).z}, places.size()).first->second;
      }
      volume += at(0) * ((at(1) - at(0)) ^ (at(2) - at(0))) / 6;
    }
  }
  Printable found = judge_faces(faces, places.size());
  found.volume = volume;
  found.bounds = scene.bounds();
  return found;
}

/// One shell also means that there is no void.
Printable expect_one_body(const std::filesystem::path& path) {
  Printable found = judge_file(path);
  EXPECT_EQ(found.unpaired_edges, 0) << path;
  EXPECT_EQ(found.pinched_vertices, 0) << path;
  EXPECT_EQ(found.shells, 1) << path;
  EXPECT_GT(found.volume, 0) << path;
  return found;
}

class Fusing : public testing::Test {
 protected:
  Printable fused(const Plant& plant, Fusion fusion, const std::string& name = "body.stl", int sides = default_sides) {
    said = to_string(export_plant(plant, scratch / name, {.sides = sides, .fuse = fusion}));
    return expect_one_body(scratch / name);
  }

  test::Scratch scratch;
  test::Sketch sketch;
  std::string said;
};

TEST_F(Fusing, TheShrubIsOneBodyForAPrinter) {
  const std::string shrub = test::project_file("samples/languages/shrub.sdl");
  ASSERT_EQ(test::run_meristem({"export", shrub, "-o", scratch / "loose.stl"}).status, 0);
  const Printable loose = judge_file(scratch / "loose.stl");
  EXPECT_GT(loose.shells, 1);

  const test::Finished finished = test::run_meristem({"export", shrub, "--fuse", "-o", scratch / "shrub.stl"});
  ASSERT_EQ(finished.status, 0) << finished.err;
  EXPECT_THAT(finished.err, HasSubstr("one body of"));
  const Box bounds = expect_one_body(scratch / "shrub.stl").bounds;
  const double thickness = loose.bounds.sizes().maxCoeff() / 100;
  EXPECT_LT((bounds.min() - loose.bounds.min()).cwiseAbs().maxCoeff(), thickness);
  EXPECT_LT((bounds.max() - loose.bounds.max()).cwiseAbs().maxCoeff(), thickness);
}

TEST_F(Fusing, SamplesOfEveryKindAreOneBodyInEveryMeshFormat) {
  const std::pair<const char*, const char*> cases[] = {{"plants/sunflower.lsys", "a.obj"},
                                                       {"plants/fern.lsys", "b.ply"},
                                                       {"lecture/sunflower-spiral.lsys", "c.glb"},
                                                       {"measured/cherry.dtd", "d.stl"},
                                                       {"measured/coffee-sapling.opf", "e.stl"}};
  for (const auto& [sample, name] : cases) {
    fused(*test::grow(open_model(test::project_file("samples") / sample)), {3}, name, 4);
  }
}

TEST_F(Fusing, WoodKeepsItsDiameterAndOverlapsCountOnce) {
  sketch.stick({0, 0, -5}, {0, 0, 5}, 2);
  sketch.stick({-5, 0, 0}, {5, 0, 0}, 2);
  // Two crossed cylinders of radius 1 share a Steinmetz solid of 16/3. Each end gains half the thickness.
  EXPECT_NEAR(fused(sketch.plant, {0.2, false}).volume, 2 * std::numbers::pi * 10.2 - 16.0 / 3, 0.3);
}

TEST_F(Fusing, ALeafAndATwigGetTheLeastThickness) {
  sketch.square({0, 0, 0}, 10);
  const Printable leaf = fused(sketch.plant, {0.4, false});
  EXPECT_NEAR(leaf.bounds.sizes().z(), 0.4, 0.01);
  EXPECT_NEAR(leaf.volume, 100 * 0.4 + 20 * std::numbers::pi * 0.04, 0.5);  // A slab, with half a rod round its rim.

  test::Sketch twig;
  twig.stick({0, 0, 0}, {6, 0, 8}, 1e-4);
  EXPECT_NEAR(fused(twig.plant, {5}, "twig.stl", 16).bounds.sizes().y(), 0.4, 0.02);
}

TEST_F(Fusing, AFruitKeepsItsSizeAndIsSolidEvenAroundASeed) {
  sketch.shaped(OrganKind::solid, cube_shape(), {0, 0, 0}, {4, 4, 4});
  sketch.ball({0, 0, 0}, 1);
  EXPECT_NEAR(fused(sketch.plant, {0.2, false}).volume, 64, 0.3);
}

TEST_F(Fusing, TheShortestStrutsJoinWhatDoesNotTouch) {
  for (const Vec3& place : {Vec3(0, 0, 0), Vec3(10, 20, 0), Vec3(10, 0, 0), Vec3(10, 10, 0)}) sketch.ball(place, 0.1);
  // Three rods of 10, less up to a tenth that the grid shaves off. The next shortest choice is 14% longer.
  const double rods = 30 * std::numbers::pi * 0.25 * 0.25;
  EXPECT_NEAR(fused(sketch.plant, {0.5, false}, "row.stl", 16).volume / rods, 0.95, 0.05);
  EXPECT_THAT(said, HasSubstr("at least 0.5 m thick, with 3 struts"));
}

TEST_F(Fusing, AScatterIsOneBodyThatThreadsDoNotChange) {
  Random random(5);
  for (int i = 0; i < 150; ++i) {
    sketch.blade(test::any_direction(random) * (1 + i % 5), test::any_direction(random), 0.8);
  }
  fused(sketch.plant, {2}, "many.stl", 4);
  const tbb::global_control one(tbb::global_control::max_allowed_parallelism, 1);
  export_plant(sketch.plant, scratch / "one.stl", {.sides = 4, .fuse = Fusion{2}});
  EXPECT_TRUE(read_bytes(scratch / "many.stl") == read_bytes(scratch / "one.stl"));
}

TEST_F(Fusing, TheSkinOfNoiseIsManifold) {
  fusing::Field field({24, 24, 24});
  Random random(1);
  for (int point = 0; point < 20 * 20 * 20; ++point) {
    if (test::any_direction(random).z() < 0) continue;
    const Vec3f place = fusing::GridPoint(2 + point % 20, 2 + point / 20 % 20, 2 + point / 400).cast<float>();
    field.add({place, place}, [&](const Vec3f& at) { return (at - place).norm() - 0.4F; });
  }
  const fusing::Skin skin = skin_of(field, 0, {});
  const Printable found = judge_faces(skin.triangles, skin.vertices.size());
  EXPECT_GT(found.faces, 10'000);
  EXPECT_EQ(found.unpaired_edges, 0);
  EXPECT_EQ(found.pinched_vertices, 0);
}

TEST_F(Fusing, RefusesWhatItCannotMakeAndLeavesNoFile) {
  const auto refusal = [&](Fusion fusion, int sides = default_sides) {
    return to_string(export_plant(sketch.plant, scratch / "no.stl", {.sides = sides, .fuse = fusion}));
  };
  sketch.plant.organs[sketch.stick({0, 0, 0}, {0, 0, 50}, 1)].flags = organ_flag::hidden;
  EXPECT_THAT(refusal({}), HasSubstr("nothing to fuse"));
  sketch.square({0, 0, 0}, 10);
  EXPECT_THAT(refusal({0.001, false}), HasSubstr("from 0.01 m to 2 m"));
  EXPECT_THAT(refusal({30}), HasSubstr("from 0.1% to 20%"));
  EXPECT_THAT(refusal({0.2}, 16), HasSubstr("limit of 10,000,000 triangles"));  // Two sides of 2,000² cells.
  EXPECT_FALSE(exists(scratch / "no.stl"));
}

TEST_F(Fusing, TheCommandLineTakesAThicknessOnlyForAFusedMesh) {
  scratch.write("rod.lsys", "unit: cm\nwidth: 0.01\naxiom: F(10)\n");
  const auto run = [&](std::vector<std::string> words) {
    words.insert(words.begin(), {"export", "rod.lsys", "-o"});
    return test::run_meristem(words, scratch.path());
  };
  EXPECT_THAT(run({"a.stl", "--fuse", "--thickness", "5%"}).err, HasSubstr("at least 0.5 cm thick"));
  EXPECT_EQ(run({"a.stl", "--fuse", "--thickness", "1", "--unit", "mm"}).status, 0);
  EXPECT_NEAR(expect_one_body(scratch / "a.stl").bounds.sizes().z(), 110, 1.5);
  EXPECT_THAT(run({"a.stl", "--thickness", "1"}).err, HasSubstr("--thickness needs --fuse"));
  EXPECT_THAT(run({"a.svg", "--fuse"}).err, HasSubstr("--fuse does not apply to .svg"));
  EXPECT_EQ(run({"a.stl", "--fuse", "--thickness", "1mm"}).status, 2);
}

}  // namespace
}  // namespace meristem
