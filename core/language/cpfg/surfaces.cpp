#include "core/language/cpfg/surfaces.h"

#include "core/language/cpfg/data_lines.h"
#include "core/turtle/patch.h"
#include "core/turtle/turtle.h"

namespace meristem::cpfg {
namespace {

Vec3 read_vector(DataLines& lines) {
  const std::vector<double> numbers = lines.numbers(3);
  return {numbers[0], numbers[1], numbers[2]};
}

/// From cpfg's (left, heading, up) to a shape's axes, where up is the other way.
Vec3 in_shape_axes(const Vec3& v) { return {v.x(), -v.z(), v.y()}; }

/// Lays a texture over the whole surface, as seen from above.
void spread_texture(Stamp& stamp) {
  Eigen::AlignedBox3f box;
  for (const Stamp::Part& part : stamp.parts) {
    for (const ShapeVertex& vertex : part.shape.vertices) box.extend(vertex.position);
  }
  const Vec3f extent = box.sizes().cwiseMax(1e-9F);
  for (Stamp::Part& part : stamp.parts) {
    for (ShapeVertex& vertex : part.shape.vertices) {
      vertex.uv = {(box.max().x() - vertex.position.x()) / extent.x(),
                   (vertex.position.z() - box.min().z()) / extent.z()};
    }
    part.shape.compute_normals();
  }
}

}  // namespace

Stamp read_surface(const Source& source, double scale, std::optional<std::pair<int, int>> strips) {
  DataLines lines(source);
  lines.numbers(6);
  if (lines.peek().starts_with("PRECISION")) {
    const std::vector<double> precision = lines.numbers(2);
    if (!strips) strips = {whole(precision[0], 1, 10), whole(precision[1], 1, 10)};
  }
  const Vec3 contact = read_vector(lines);
  const Vec3 end = read_vector(lines);
  const Vec3 heading = read_vector(lines).normalized();
  const Vec3 up = read_vector(lines).normalized();
  const double size = lines.numbers(1)[0];
  if (std::abs(size) < 1e-12) lines.fail("the size of a surface cannot be zero");
  const auto placed = [&](const Vec3& point) {
    const Vec3 q = (point - contact) * (scale / size);
    if (q.cwiseAbs().maxCoeff() > 1e12) lines.fail("this surface is too large");
    return in_shape_axes(heading.cross(up) * q.x() + heading * q.y() + up * q.z());
  };

  Stamp stamp{.end = placed(end)};
  for (int count = 0; !lines.peek().empty() || count == 0; ++count) {
    if (count == 1000) lines.fail("a surface is limited to 1,000 patches");
    lines.take();  // Its name.
    const int colour = whole(lines.numbers(1)[0], 0, 1 << 16);
    while (!starts_with_number(lines.peek())) lines.take();  // Its neighbours.
    std::vector<double> numbers;
    while (numbers.size() < 48) {
      for (const double number : lines.numbers(1)) numbers.push_back(number);
    }
    Patch patch;
    for (std::size_t i = 0; i < patch.size(); ++i)
      patch[i] = placed({numbers[3 * i], numbers[3 * i + 1], numbers[3 * i + 2]});
    const auto material = colour == 0 ? std::nullopt : std::optional<std::size_t>(colour);
    auto part = std::find_if(stamp.parts.begin(), stamp.parts.end(),
                             [&](const Stamp::Part& p) { return p.material == material; });
    if (part == stamp.parts.end()) part = stamp.parts.insert(part, {{}, material});
    add_patch(part->shape, patch, strips ? strips->first : 5, strips ? strips->second : 5);
  }
  spread_texture(stamp);
  return stamp;
}

Stamp read_triangle_surface(const Source& source, double scale) {
  DataLines lines(source);
  Shape shape;
  do {
    const auto first = static_cast<std::uint32_t>(shape.vertices.size());
    for (int corner = 0; corner < 3; ++corner) {
      const std::vector<double> n = lines.numbers(3);
      shape.vertices.push_back({.position = (in_shape_axes({-n[0], n[1], -n[2]}) * scale).cast<float>()});
      if (n.size() >= 8) shape.vertices.back().uv = Eigen::Vector2d(n[6], n[7]).cast<float>();
    }
    shape.triangles.push_back({first, first + 1, first + 2});
  } while (!lines.peek().empty());
  shape.compute_normals();
  return {{{std::move(shape)}}};
}

}  // namespace meristem::cpfg
