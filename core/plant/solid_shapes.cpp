#include "core/plant/solid_shapes.h"

#include <algorithm>
#include <cmath>

namespace meristem {
namespace {

constexpr float half_turn = std::numbers::pi_v<float>;

/// Turns a profile of (radius, z) about the z axis. Its first and last points are the poles.
Shape lathe(const std::vector<Vec2f>& profile, std::uint32_t sides) {
  Shape shape;
  const auto rings = static_cast<std::uint32_t>(profile.size() - 2);
  const float height = profile.back().y() - profile.front().y();
  for (std::uint32_t ring = 1; ring <= rings; ++ring) {
    for (std::uint32_t side = 0; side < sides; ++side) {
      const float turn = static_cast<float>(side) / static_cast<float>(sides);
      const Vec2f& at = profile[ring];
      shape.vertices.push_back(
          {.position = {at.x() * std::cos(2 * half_turn * turn), at.x() * std::sin(2 * half_turn * turn), at.y()},
           .uv = {1 - std::abs(2 * turn - 1), (at.y() - profile.front().y()) / height}});
    }
  }
  const std::uint32_t south = rings * sides;
  const std::uint32_t last_ring = south - sides;
  shape.vertices.push_back({.position = {0, 0, profile.front().y()}, .uv = {0.5F, 0}});
  shape.vertices.push_back({.position = {0, 0, profile.back().y()}, .uv = {0.5F, 1}});
  for (std::uint32_t side = 0; side < sides; ++side) {
    const std::uint32_t next = (side + 1) % sides;
    shape.triangles.push_back({south, next, side});
    shape.triangles.push_back({south + 1, last_ring + side, last_ring + next});
    for (std::uint32_t low = 0; low < last_ring; low += sides) {
      shape.triangles.push_back({low + side, low + next, low + sides + next});
      shape.triangles.push_back({low + side, low + sides + next, low + sides + side});
    }
  }
  shape.compute_normals();
  return shape;
}

/// Part of a circle of diameter 1 centred at height `centre`, from `first` eighths of a half turn up to the north pole.
void add_meridian(std::vector<Vec2f>& profile, int first, float centre) {
  for (int eighth = first; eighth <= 8; ++eighth) {
    const float angle = half_turn * static_cast<float>(eighth) / 8;
    profile.emplace_back(std::sin(angle) / 2, centre - std::cos(angle) / 2);
  }
}

Shape make_cube() {
  Shape cube;
  for (int face = 0; face < 6; ++face) {
    const Vec3f normal = Vec3f::Unit(face / 2) * (face % 2 == 0 ? 1.0F : -1.0F);
    const Vec3f across = Vec3f::Unit((face / 2 + 1) % 3);
    const Vec3f along = normal.cross(across);
    const auto first = static_cast<std::uint32_t>(cube.vertices.size());
    for (const Vec2f& uv : {Vec2f(0, 0), Vec2f(1, 0), Vec2f(1, 1), Vec2f(0, 1)}) {
      cube.vertices.push_back({normal / 2 + across * (uv.x() - 0.5F) + along * (uv.y() - 0.5F), normal, uv});
    }
    cube.triangles.push_back({first, first + 1, first + 2});
    cube.triangles.push_back({first, first + 2, first + 3});
  }
  return cube;
}

}  // namespace

const Shape& sphere_shape() {
  static const Shape sphere = [] {
    std::vector<Vec2f> profile;
    add_meridian(profile, 0, 0);
    return lathe(profile, 12);
  }();
  return sphere;
}

const Shape& cube_shape() {
  static const Shape cube = make_cube();
  return cube;
}

const Shape& disc_shape() {
  static const Shape disc = [] {
    constexpr std::uint32_t sides = 24;
    Shape shape;
    for (std::uint32_t side = 0; side < sides; ++side) {
      const float angle = 2 * half_turn * static_cast<float>(side) / sides;
      const Vec2f at(std::sin(angle) / 2, std::cos(angle) / 2);
      shape.vertices.push_back({.position = {at.x(), 0, at.y()}, .uv = {0.5F - at.x(), 0.5F + at.y()}});
      if (side >= 2) shape.triangles.push_back({0, side - 1, side});
    }
    return shape;
  }();
  return disc;
}

const Shape& bud_shape() {
  static const Shape bud = lathe({{0, 0}, {0.35F, 0.08F}, {0.5F, 0.33F}, {0.4F, 0.62F}, {0.2F, 0.86F}, {0, 1}}, 8);
  return bud;
}

Shape capsule_shape(float length) {
  std::vector<Vec2f> profile{{0, 0}, {0.5F, 0}};
  add_meridian(profile, 4, length);
  return lathe(profile, 12);
}

}  // namespace meristem
