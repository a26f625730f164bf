#include "core/plant/shape.h"

namespace meristem {

void Shape::compute_normals() {
  for (ShapeVertex& vertex : vertices) vertex.normal.setZero();
  for (const Triangle& triangle : triangles) {
    const Vec3f& corner = vertices[triangle[0]].position;
    const Vec3f normal = (vertices[triangle[1]].position - corner).cross(vertices[triangle[2]].position - corner);
    for (const std::uint32_t index : triangle) vertices[index].normal += normal;
  }
  for (ShapeVertex& vertex : vertices) {
    const double length = vertex.normal.cast<double>().norm();
    const bool usable = length > 0 && std::isfinite(length);
    vertex.normal = usable ? Vec3f((vertex.normal.cast<double>() / length).cast<float>()) : Vec3f(0, 1, 0);
  }
}

double area_of(ShapeView shape, const Vec3f& size) {
  const auto corner = [&](std::uint32_t index) -> Vec3 {
    return shape.vertices[index].position.cast<double>().cwiseProduct(size.cast<double>());
  };
  double twice = 0;
  for (const auto& [a, b, c] : shape.triangles) twice += (corner(b) - corner(a)).cross(corner(c) - corner(a)).norm();
  return twice / 2;
}

std::uint32_t ShapeTable::add(ShapeView shape) {
  Eigen::AlignedBox3f box;
  for (const ShapeVertex& vertex : shape.vertices) box.extend(vertex.position);
  if (shape.vertices.empty()) box.extend(Vec3f(0, 0, 0));
  entries_.push_back({vertices_.size(), triangles_.size(), static_cast<std::uint32_t>(shape.vertices.size()),
                      static_cast<std::uint32_t>(shape.triangles.size()), area_of(shape, Vec3f(1, 1, 1)), box});
  for (const auto& [a, b, c] : shape.triangles) {
    const auto corner = [&](std::uint32_t index) -> Vec3 { return shape.vertices[index].position.cast<double>(); };
    const Vec3 seen = (corner(b) - corner(a)).cross(corner(c) - corner(a)) / 2;
    for (int axis = 0; axis < 3; ++axis) seen_areas_[axis].push_back(seen[axis] * seen[axis]);
  }
  vertices_.insert(vertices_.end(), shape.vertices.begin(), shape.vertices.end());
  triangles_.insert(triangles_.end(), shape.triangles.begin(), shape.triangles.end());
  return static_cast<std::uint32_t>(entries_.size() - 1);
}

ShapeView ShapeTable::operator[](std::size_t index) const {
  const Entry& entry = entries_[index];
  return {std::span(vertices_).subspan(entry.first_vertex, entry.vertex_count),
          std::span(triangles_).subspan(entry.first_triangle, entry.triangle_count)};
}

double ShapeTable::area(std::size_t index, const Vec3f& size) const {
  const Entry& entry = entries_[index];
  if (size.x() == size.y() && size.x() == size.z()) return entry.area * size.x() * size.x();
  const Eigen::Array3d stretch = size.cast<double>().array().square();
  const double* const x = seen_areas_[0].data() + entry.first_triangle;
  const double* const y = seen_areas_[1].data() + entry.first_triangle;
  const double* const z = seen_areas_[2].data() + entry.first_triangle;
  using Row = Eigen::Map<const Eigen::ArrayXd>;
  const Eigen::Index count = entry.triangle_count;
  return (Row(x, count) * (stretch.y() * stretch.z()) + Row(y, count) * (stretch.x() * stretch.z()) +
          Row(z, count) * (stretch.x() * stretch.y()))
      .sqrt()
      .sum();
}

}  // namespace meristem
