#include "core/mesh/tessellation.h"

#include <map>

#include <rapidcheck.h>

#include "core/base/limits.h"
#include "core/plant/leaf_shapes.h"
#include "core/plant/solid_shapes.h"
#include "tests/support/models.h"
#include "tests/support/sketch.h"

namespace meristem::test {
namespace {

using Face = std::array<MeshVertex, 3>;

std::vector<Face> faces_of(const Plant& plant, const MeshOptions& options = {}) {
  const Tessellation tessellation(plant, options);
  std::vector<Face> faces;
  Mesh mesh;
  for (const Tessellation::Piece& piece : tessellation.pieces()) {
    tessellation.build(piece, mesh);
    for (const auto& [a, b, c] : mesh.triangles)
      faces.push_back({mesh.vertices.at(a), mesh.vertices.at(b), mesh.vertices.at(c)});
  }
  return faces;
}

Vec3 corner_of(const Face& face, int index) { return face[index].position.cast<double>(); }
Vec3 facing(const Face& face) {
  return (corner_of(face, 1) - corner_of(face, 0)).cross(corner_of(face, 2) - corner_of(face, 0));
}

/// Whether every edge is met by one that runs the other way between the very same points.
bool is_closed(const std::vector<Face>& faces) {
  std::map<std::array<float, 6>, int> balance;
  for (const Face& face : faces) {
    for (int index = 0; index < 3; ++index) {
      const float* a = face[index].position.data();
      const float* b = face[(index + 1) % 3].position.data();
      ++balance[{a[0], a[1], a[2], b[0], b[1], b[2]}];
      --balance[{b[0], b[1], b[2], a[0], a[1], a[2]}];
    }
  }
  return std::all_of(balance.begin(), balance.end(), [](const auto& edge) { return edge.second == 0; });
}

/// By the divergence theorem; negative if the faces look inward.
double enclosed_volume(const std::vector<Face>& faces) {
  double volume = 0;
  for (const Face& face : faces) volume += corner_of(face, 0).dot(facing(face)) / 6;
  return volume;
}

bool normals_agree(const std::vector<Face>& faces) {
  return std::all_of(faces.begin(), faces.end(), [](const Face& face) {
    return std::all_of(face.begin(), face.end(), [&](const MeshVertex& vertex) {
      return std::abs(vertex.normal.norm() - 1) < 1e-4 && facing(face).dot(vertex.normal.cast<double>()) > 0;
    });
  });
}

double polygon_area(int sides, double radius) {
  return sides * radius * radius * std::sin(2 * std::numbers::pi / sides) / 2;
}

void expect_prism(const Plant& plant, int sides, double radius) {
  double length = 0;
  for (const Organ& organ : plant.organs) length += organ.length();
  const auto faces = faces_of(plant, {.sides = sides});
  EXPECT_TRUE(is_closed(faces));
  EXPECT_TRUE(normals_agree(faces));
  EXPECT_NEAR(enclosed_volume(faces) / (polygon_area(sides, radius) * length), 1, 1e-4);
}

TEST(Tessellation, AStraightAxisIsOnePrism) {
  Sketch sketch;
  sketch.axis({{0, 0, 0}, {0, 0, 1}, {0, 0, 3}, {0, 0, 4}}, 1);
  for (const int sides : {3, 8, 64}) {
    expect_prism(sketch.plant, sides, 0.5);
    EXPECT_EQ(faces_of(sketch.plant, {.sides = sides}).size(), 3 * 2 * sides + 2 * (sides - 2));
  }
}

TEST(Tessellation, AnAxisThatDoublesBackKeepsItsVolume) {
  Sketch sketch;
  sketch.axis({{0, 0, 0}, {0, 0, 4}, {0, 0, 1}, {0, 0, 6}}, 1);
  expect_prism(sketch.plant, 8, 0.5);
}

TEST(Tessellation, AHelixStaysClosedAcrossPiecesAndMaterials) {
  std::vector<Vec3> points(900);
  for (int index = 0; index < 900; ++index)
    points[index] = {std::cos(0.5 * index), std::sin(0.5 * index), 0.02 * index};
  Sketch sketch;
  sketch.axis(points, 0.1);
  sketch.plant.materials[1].texture = std::make_shared<Image>(Image{1, 1, {colours::leaf}});
  for (std::size_t row = 5; row < 300; row += 7) sketch.plant.organs[row].material = 1;
  ASSERT_GT(Tessellation(sketch.plant, {.sides = 10}).pieces().size(), 2);
  expect_prism(sketch.plant, 10, 0.05);
}

TEST(Tessellation, AConeComesToAPointWithoutSlivers) {
  for (const int pointed_end : {0, 1}) {
    Sketch sketch;
    sketch.segment(no_parent, {0, 0, 3}, 8);
    sketch.plant.organs[0].size[pointed_end] = 0;
    const auto faces = faces_of(sketch.plant);
    EXPECT_EQ(faces.size(), 8 + 6);
    EXPECT_TRUE(is_closed(faces) && normals_agree(faces));
    EXPECT_NEAR(enclosed_volume(faces), polygon_area(8, 4), 1e-4);
    EXPECT_NEAR(faces[0][0].normal.z(), pointed_end == 1 ? 0.8 : -0.8, 1e-6);
  }
}

TEST(Tessellation, OrgansThatAreHiddenOrHaveNoExtentAreLeftOut) {
  Sketch sketch;
  sketch.segment(sketch.segment(sketch.segment(no_parent, {0, 0, 0}, 1), {0, 0, 1}, 0), {0, 0, 2}, 1);
  sketch.plant.organs[2].flags = organ_flag::hidden;
  sketch.shaped(OrganKind::solid, cube_shape(), {0, 0, 0}, {0, 0, 1});
  EXPECT_EQ(faces_of(sketch.plant).size(), 0);
}

TEST(Tessellation, AnyTreeIsClosedWithUnitNormals) {
  EXPECT_TRUE(rc::check([] {
    Sketch sketch;
    const auto step = rc::gen::element(-1.0, 0.0, 0.0, 1e-3, 0.4, 1.0);
    const auto diameter = rc::gen::element(0.0F, 0.05F, 0.2F, 0.2F, 0.25F, 2.0F);
    const int count = *rc::gen::inRange(1, 16);
    for (int row = 0; row < count; ++row) {
      const std::int32_t parent = std::max(row - *rc::gen::element(1, 1, 1, 2, 3), no_parent);
      const Vec3 base = parent == no_parent ? Vec3(0, 0, 0) : sketch.plant.organs[parent].tip;
      sketch.segment(parent, base + Vec3{*step, *step, *step}, *diameter, *rc::gen::element(0, 0, 1));
      sketch.plant.organs[row].size.y() = *diameter;
      sketch.plant.organs[row].material = *rc::gen::element(0, 0, 1);
    }
    const auto faces =
        faces_of(sketch.plant, {.sides = *rc::gen::inRange(3, 7), .up = *rc::gen::element(UpAxis::y, UpAxis::z)});
    RC_ASSERT(is_closed(faces));
    RC_ASSERT(enclosed_volume(faces) >= 0);
    for (const Face& face : faces)
      RC_ASSERT(face[0].position.allFinite() && std::abs(face[0].normal.norm() - 1) < 1e-4);
  }));
}

TEST(Tessellation, AStretchedSphereHasTheNormalsOfItsEllipsoid) {
  Sketch sketch;
  sketch.shaped(OrganKind::solid, sphere_shape(), {0, 0, 0}, {1, 2, 5});
  for (const Face& face : faces_of(sketch.plant)) {
    const Vec3f gradient = face[0].position.cwiseQuotient(Vec3f(1, 4, 25)).normalized();
    EXPECT_GT(gradient.dot(face[0].normal), 0.97);
  }
}

TEST(Tessellation, AMirroredSolidStillFacesOutward) {
  Sketch sketch;
  sketch.shaped(OrganKind::solid, cube_shape(), {1, 1, 1}, {-1, 2, 3});
  const auto faces = faces_of(sketch.plant);
  EXPECT_NEAR(enclosed_volume(faces), 6, 1e-5);
  EXPECT_TRUE(normals_agree(faces));
}

TEST(Tessellation, ALeafPressedFlatFacesItsUpperSide) {
  Sketch sketch;
  const Vec3f up = sketch.shaped(OrganKind::surface, leaf_shape(LeafOutline::ovate), {0, 0, 0}, {1, 0, 2}).up();
  for (const Face& face : faces_of(sketch.plant)) EXPECT_NEAR(face[0].normal.dot(up), 1, 1e-6);
}

TEST(Tessellation, OnlyAPlantFarFromTheOriginIsShifted) {
  Sketch near;
  near.axis({{30, 0, 0}, {30, 0, 5}}, 0.01);
  EXPECT_THAT(Tessellation(near.plant, {}).shift(), is_near(0, 0, 0));
  Sketch far;
  far.axis({{512345.2, 5412345.4, 310}, {512345.2, 5412345.4, 315}}, 0.01);
  EXPECT_THAT(Tessellation(far.plant, {}).shift(), is_near(512345, 5412345, 310));
  EXPECT_NEAR(enclosed_volume(faces_of(far.plant)) / (5 * polygon_area(8, 0.005)), 1, 1e-4);
}

TEST(Tessellation, TooManyTrianglesAreRefusedByName) {
  Shape dense{.vertices = std::vector<ShapeVertex>(3), .triangles = std::vector<Triangle>(10'000, {0, 1, 2})};
  Sketch sketch;
  const Organ organ = sketch.shaped(OrganKind::surface, dense, {0, 0, 0}, {1, 1, 1});
  sketch.plant.organs.resize(limits::triangles / dense.triangles.size() + 1, organ);
  EXPECT_THAT([&] { const Tessellation refused(sketch.plant, {}); },
              testing::ThrowsMessage<Error>(testing::HasSubstr("limit of 500,000,000 triangles")));
}

}  // namespace
}  // namespace meristem::test
