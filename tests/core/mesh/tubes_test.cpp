#include "core/mesh/tubes.h"

#include <rapidcheck.h>

#include "tests/support/models.h"
#include "tests/support/sketch.h"

namespace meristem::test {
namespace {

Vec3 ring_point(const Ring& ring, float angle) {
  return ring.centre + ring.offset(ring.outward(std::cos(angle), std::sin(angle))).cast<double>();
}

double ring_distance(const Ring& a, const Ring& b) {
  double most = 0;
  for (const float angle : {0.0F, 1.0F, 2.0F, 3.0F, 4.0F, 5.0F}) {
    most = std::max(most, (ring_point(a, angle) - ring_point(b, angle)).norm());
  }
  return most;
}

double distance_from_axis(const Organ& organ, const Vec3& point) {
  return (point - organ.base).cross(organ.heading.cast<double>()).norm();
}

TEST(Tubes, ARightAngleIsMitredSoThatBothTubesStayRound) {
  Sketch sketch;
  sketch.axis({{0, 0, 0}, {0, 0, 5}, {5, 0, 5}}, 2);
  const Tubes tubes(sketch.plant);
  EXPECT_TRUE(tubes[0].tip_joined && tubes[1].base_joined);
  EXPECT_EQ(ring_distance(tubes[0].tip, tubes[1].base), 0);
  for (const float angle : {0.0F, 0.7F, 1.6F, 4.0F}) {
    for (const Organ& organ : sketch.plant.organs) {
      EXPECT_NEAR(distance_from_axis(organ, ring_point(tubes[0].tip, angle)), 1, 1e-5);
    }
  }
}

TEST(Tubes, AHelixDoesNotTwistWhateverTheRoll) {
  std::vector<Vec3> points(200);
  for (int index = 0; index < 200; ++index) points[index] = {std::cos(0.4 * index), std::sin(0.4 * index), 0.1 * index};
  Sketch sketch;
  sketch.axis(points, 0.2);
  float roll = 0;
  for (Organ& organ : sketch.plant.organs) organ.left = Eigen::AngleAxisf(roll += 2.4F, organ.heading) * organ.left;
  const Tubes tubes(sketch.plant);
  for (std::size_t row = 0; row < sketch.plant.organs.size(); ++row) {
    const Vec3 edge = ring_point(tubes[row].tip, 1) - ring_point(tubes[row].base, 1);
    EXPECT_LT(edge.cross(sketch.plant.organs[row].heading.cast<double>()).norm(), 1e-5) << row;
  }
}

TEST(Tubes, AStepInDiameterIsSmoothed) {
  Sketch sketch;
  sketch.segment(sketch.segment(no_parent, {0, 0, 10}, 4), {0, 0, 20}, 2);
  const Tubes tubes(sketch.plant);
  EXPECT_FLOAT_EQ(tubes[0].base.radius, 2);
  EXPECT_FLOAT_EQ(tubes[0].tip.radius, 1.5);
  EXPECT_FLOAT_EQ(tubes[1].base.radius, 1.5);
  EXPECT_FLOAT_EQ(tubes[1].tip.radius, 1);
}

TEST(Tubes, AThinLateralLeavesItsBearerAlone) {
  Sketch sketch;
  sketch.segment(sketch.segment(no_parent, {0, 0, 10}, 4), {5, 0, 12}, 1, 1);
  const Tubes tubes(sketch.plant);
  EXPECT_EQ(tubes[0].tip.radius, 2);
  EXPECT_EQ(tubes[0].tip.normal, Vec3f(0, 0, 1));
  EXPECT_EQ(tubes[1].base.radius, 0.5);
}

TEST(Tubes, TheAxisIsJoinedRatherThanALateralThatComesFirst) {
  Sketch sketch;
  sketch.segment(no_parent, {0, 0, 10}, 1);
  sketch.segment(0, {5, 0, 15}, 1, 1);
  const std::int32_t axis = sketch.segment(0, {-1, 0, 20}, 1);
  EXPECT_EQ(Tubes(sketch.plant).successor(0), axis);
}

TEST(Tubes, NeitherAHairpinNorAHiddenChildIsJoined) {
  Sketch sketch;
  sketch.axis({{0, 0, 0}, {0, 0, 5}, {0, 0, 1}, {1, 0, -3}}, 1);
  sketch.plant.organs[2].flags = organ_flag::hidden;
  const Tubes tubes(sketch.plant);
  EXPECT_FALSE(tubes[0].tip_joined || tubes[1].tip_joined);
  EXPECT_NEAR(tubes[1].base.reference.norm(), 1, 1e-6);
}

/// The most that a bearer's tip moves in one of `count` steps, as `sketch_at` goes from 0 to 1.
double greatest_jump(int count, const std::function<Sketch(double)>& sketch_at) {
  Ring before = Tubes(sketch_at(0).plant)[0].tip;
  double most = 0;
  for (int step = 1; step <= count; ++step) {
    const Ring ring = Tubes(sketch_at(1.0 * step / count).plant)[0].tip;
    most = std::max(most, ring_distance(std::exchange(before, ring), ring));
  }
  return most;
}

TEST(Tubes, ABearerDoesNotJumpAsItsChildGrowsFromNothing) {
  for (const Vec3& direction : {Vec3(0, 0, 1), Vec3(-0.6, 0, 0.8), Vec3(0, 1, 0)}) {
    const auto sketch_at = [&](double size) {
      Sketch sketch;
      sketch.segment(no_parent, {0, 0, 4}, 2);
      sketch.segment(0, {3, 0, 7}, 2, 1);
      sketch.segment(0, Vec3(0, 0, 4) + size * size * size * direction, 1.5);
      return sketch;
    };
    EXPECT_LT(greatest_jump(400, sketch_at), 0.05);
  }
}

TEST(Tubes, ABearerDoesNotJumpAsItsChildThickensAndBendsBack) {
  const auto sketch_at = [](double part) {
    Sketch sketch;
    const double angle = part * std::numbers::pi;
    sketch.segment(sketch.segment(no_parent, {0, 0, 4}, 2), {4 * std::sin(angle), 0, 4 + 4 * std::cos(angle)},
                   3 * part);
    return sketch;
  };
  EXPECT_LT(greatest_jump(1000, sketch_at), 0.05);
}

TEST(Tubes, NoBendMakesASpike) {
  EXPECT_TRUE(rc::check([] {
    const double angle = radians(*rc::gen::resize(100, rc::gen::inRange(0, 181)));
    const double length = *rc::gen::element(1e-6, 0.01, 1.0, 100.0);
    Sketch sketch;
    sketch.axis({{0, 0, -3}, {0, 0, 0}, {length * std::sin(angle), 0, length * std::cos(angle)}}, 2);
    const Tubes tubes(sketch.plant);
    for (const float around : {0.0F, 0.8F, 1.57F}) {
      for (const Ring& ring : {tubes[0].tip, tubes[1].base}) {
        const double reach = ring_point(ring, around).norm();
        RC_ASSERT(reach > 0.999 && reach < 1.501);
      }
    }
  }));
}

}  // namespace
}  // namespace meristem::test
