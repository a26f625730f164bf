#include "core/mesh/mesh_builder.h"

#include <cmath>

namespace meristem {

MeshSize tube_size(TubeEnd base, TubeEnd tip, int sides) {
  const auto corners = static_cast<std::size_t>(sides);
  MeshSize size;
  for (const TubeEnd end : {base, tip}) {
    if (end != TubeEnd::borrowed) size.vertices += corners;
    if (end != TubeEnd::pointed) size.triangles += corners;
    if (end == TubeEnd::capped) size += {corners, corners - 2};
  }
  return size;
}

MeshBuilder::MeshBuilder(Mesh& mesh, MeshSize size, bool textured, const MeshOptions& options, Vec3 origin)
    : mesh_(mesh),
      textured_(textured),
      sides_(options.sides),
      scale_(options.scale),
      up_(options.up),
      origin_(std::move(origin)) {
  mesh_.vertices.resize(size.vertices);
  mesh_.uvs.resize(textured ? size.vertices : 0);
  mesh_.triangles.resize(size.triangles);
  for (std::uint32_t corner = 0; corner < sides_; ++corner) {
    const double angle = 2 * std::numbers::pi * corner / sides_;
    circle_[corner] = {static_cast<float>(std::cos(angle)), static_cast<float>(std::sin(angle))};
  }
}

Vec3f MeshBuilder::turned(const Vec3f& direction) const {
  return up_ == UpAxis::z ? direction : Vec3f(direction.x(), direction.z(), -direction.y());
}

Vec3f MeshBuilder::placed(const Vec3& point) const { return turned(((point - origin_) * scale_).cast<float>()); }

std::uint32_t MeshBuilder::add_ring(const Ring& ring, float lean) {
  const auto scale = static_cast<float>(scale_);
  const float upright = std::sqrt(std::max(1 - lean * lean, 0.0F));
  const Vec3f across = ring.outward(0, 1);
  const Vec3f centre = placed(ring.centre);
  const Vec3f position_x = turned(ring.offset(ring.reference) * scale);
  const Vec3f position_y = turned(ring.offset(across) * scale);
  const Vec3f normal_x = turned(ring.reference * upright);
  const Vec3f normal_y = turned(across * upright);
  const Vec3f normal_z = turned(ring.normal * lean);

  const std::uint32_t count = sides_;
  const std::uint32_t first = std::exchange(vertices_, vertices_ + count);
  MeshVertex* const vertices = &mesh_.vertices[first];
  for (std::uint32_t corner = 0; corner < count; ++corner) {
    const float cosine = circle_[corner].x();
    const float sine = circle_[corner].y();
    vertices[corner].position = centre + (position_x * cosine + position_y * sine);
    vertices[corner].normal = normal_z + normal_x * cosine + normal_y * sine;
  }

  return first;
}

void MeshBuilder::add_cap(std::uint32_t ring, const Vec3f& normal, bool at_tip) {
  const std::uint32_t first = std::exchange(vertices_, vertices_ + sides_);
  const Vec3f facing = turned(at_tip ? normal : Vec3f(-normal));
  for (std::uint32_t corner = 0; corner < sides_; ++corner) {
    mesh_.vertices[first + corner] = {mesh_.vertices[ring + corner].position, facing};
  }
  for (std::uint32_t corner = first + 1; corner + 1 < first + sides_; ++corner) {
    mesh_.triangles[triangles_++] = at_tip ? Triangle{first, corner, corner + 1} : Triangle{first, corner + 1, corner};
  }
}

std::uint32_t MeshBuilder::add_tube(const Tube& tube, TubeEnd base, TubeEnd tip, std::uint32_t borrowed_ring) {
  // A joined ring's normals do not lean, so that both of its tubes agree on them.
  const double narrowing = tube.base.radius - tube.tip.radius;
  const double slant = std::sqrt(narrowing * narrowing + (tube.tip.centre - tube.base.centre).squaredNorm());
  const float lean = slant > 0 ? static_cast<float>(narrowing / slant) : 0;
  const std::uint32_t low =
      base == TubeEnd::borrowed ? borrowed_ring : add_ring(tube.base, tube.base_joined ? 0 : lean);
  const std::uint32_t high = add_ring(tube.tip, tube.tip_joined ? 0 : lean);

  Triangle* triangle = &mesh_.triangles[triangles_];
  for (std::uint32_t corner = 0, sides = sides_; corner < sides; ++corner) {
    const std::uint32_t next = corner + 1 == sides ? 0 : corner + 1;
    if (base != TubeEnd::pointed) *triangle++ = {low + corner, low + next, high + next};
    if (tip != TubeEnd::pointed) *triangle++ = {low + corner, high + next, high + corner};
  }
  triangles_ = static_cast<std::uint32_t>(triangle - mesh_.triangles.data());
  if (base == TubeEnd::capped) add_cap(low, tube.base.normal, false);
  if (tip == TubeEnd::capped) add_cap(high, tube.tip.normal, true);
  return high;
}

void MeshBuilder::add_shape(const Organ& organ, ShapeView shape) {
  Eigen::Matrix3f frame;
  frame << turned(organ.left), turned(organ.up()), turned(organ.heading);
  const Eigen::Matrix3f to_position = frame * (organ.size * static_cast<float>(scale_)).asDiagonal();
  // Normals go by the cofactors of the stretch, which unlike its inverse exist for a shape pressed flat.
  const Vec3f stretch = organ.size / organ.size.cwiseAbs().maxCoeff();
  const bool mirrored = stretch.prod() < 0;
  const Vec3f cofactors(stretch.y() * stretch.z(), stretch.x() * stretch.z(), stretch.x() * stretch.y());
  const Eigen::Matrix3f to_normal = frame * (mirrored ? Vec3f(-cofactors) : cofactors).asDiagonal();
  Eigen::Index thinnest = 0;
  stretch.cwiseAbs().minCoeff(&thinnest);
  const Vec3f base = placed(organ.base);

  const std::uint32_t first = std::exchange(vertices_, vertices_ + static_cast<std::uint32_t>(shape.vertices.size()));
  MeshVertex* vertex = &mesh_.vertices[first];
  for (const ShapeVertex& source : shape.vertices) {
    const Vec3f normal = to_normal * source.normal;
    const float squared = normal.squaredNorm();
    vertex->position = base + to_position * source.position;
    vertex->normal = squared > 1e-30F ? Vec3f(normal * (1 / std::sqrt(squared))) : Vec3f(frame.col(thinnest));
    ++vertex;
  }
  for (std::size_t index = 0; textured_ && index < shape.vertices.size(); ++index) {
    mesh_.uvs[first + index] = shape.vertices[index].uv;
  }
  Triangle* triangle = &mesh_.triangles[triangles_];
  for (const auto& [a, b, c] : shape.triangles) {
    *triangle++ = {first + a, first + (mirrored ? c : b), first + (mirrored ? b : c)};
  }
  triangles_ += static_cast<std::uint32_t>(shape.triangles.size());
}

}  // namespace meristem
