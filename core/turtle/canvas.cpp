#include "core/turtle/canvas.h"

#include <fmt/format.h>

#include "core/base/colour.h"
#include "core/base/limits.h"
#include "core/base/random.h"
#include "core/base/text.h"
#include "core/closeup/bark.h"
#include "core/plant/polygon.h"
#include "core/plant/solid_shapes.h"
#include "core/turtle/inferred_widths.h"

namespace meristem {
namespace {

/// A frame that heads for the farthest point of an outline and faces its front, and that distance.
std::pair<Frame, double> frame_of_outline(std::span<const Vec3> outline) {
  Vec3 farthest(0, 0, 0);
  Vec3 normal(0, 0, 0);
  for (std::size_t i = 1; i < outline.size(); ++i) {
    const Vec3 point = outline[i] - outline[0];
    if (point.squaredNorm() > farthest.squaredNorm() * (1 + 1e-9)) farthest = point;
    normal += (outline[i - 1] - outline[0]).cross(point);
  }
  const double reach = farthest.norm();
  if (!(reach > 0)) return {{}, 0};
  Frame frame = levelled_frame(farthest / reach);
  if (const Vec3 left = normal.cross(frame.heading); left.norm() > 1e-9 * reach * reach) {
    frame.left = left.normalized();
    frame.up = frame.heading.cross(frame.left);
  }
  return {frame, reach};
}

}  // namespace

Canvas::Canvas(const Drawing& drawing, Plant* plant, std::size_t most_organs, BigVector<std::uint32_t>* records)
    : drawing_(drawing),
      plant_(plant),
      most_organs_(most_organs),
      records_(records),
      shapes_(plant != nullptr ? plant->shapes : own_shapes_),
      stamp_shapes_(drawing.stamps.size()) {
  totals_.unit = drawing.unit;
}

void Canvas::too_large(const Pen& pen) {
  throw DrawingFault{fmt::format("a size or a position is past the limit of {:g}", largest),
                     "look for a parameter that grows without bound", pen.provenance};
}

void Canvas::too_many(const Provenance& provenance) const {
  throw DrawingFault{fmt::format("the plant has more than the limit of {} organs", with_thousands(most_organs_)),
                     "stop it sooner, or let it branch less", provenance};
}

std::uint32_t Canvas::add_shape(std::uint64_t key, ShapeView shape) {
  shape_keys_.push_back(key);
  return shapes_.add(shape);
}

void Canvas::count_unique(std::size_t vertices, const Provenance& provenance) {
  unique_vertices_ += vertices;
  if (unique_vertices_ > limits::organs) {
    throw DrawingFault{
        fmt::format("the polygons and sweeps have more than the limit of {} points", with_thousands(limits::organs)),
        "", provenance};
  }
}

std::uint32_t Canvas::material_for(const Paint& paint, Role role) {
  std::int32_t& known = paint.materials[static_cast<int>(role)];
  if (known >= 0) return known;
  bool textured = paint.texture > 0 && static_cast<std::size_t>(paint.texture) <= drawing_.textures.size() &&
                  drawing_.textures[paint.texture - 1];
  const bool is_bark = textured && is_made_bark(drawing_.textures[paint.texture - 1]);
  if (is_bark) textured = role != Role::leaf && role != Role::bud && role != Role::fruit;
  // A picture shows its own colours, unless one was chosen to tint it. A made bark has none of its own.
  const Colour colour = textured && !is_bark && paint.cover == 0 ? Colour::hex(0xFFFFFF) : paint.colour_for(role);
  const std::uint32_t rgb = colour.r * 0x10000U + colour.g * 0x100U + colour.b;
  const auto [found, is_new] =
      materials_.try_emplace(rgb + (std::uint64_t(textured ? paint.texture : 0) << 32U), plant_->materials.size());
  if (is_new) {
    material_keys_.push_back(found->first);
    const Material* entry = paint.entry_of(drawing_.palette);
    std::string name = paint.cover == 0                              ? std::string(name_of(role))
                       : entry != nullptr && entry->colour == colour ? entry->name
                                                                     : fmt::format("colour_{:06x}", rgb);
    if (textured) name += fmt::format("_texture{}", paint.texture);
    plant_->materials.push_back({std::move(name), colour, textured ? drawing_.textures[paint.texture - 1] : nullptr});
    Material& made = plant_->materials.back();
    if (textured && is_bark) made.colour = colour_beneath(colour, mean_colour(*made.texture));
  }
  return known = static_cast<std::int32_t>(found->second);
}

std::uint32_t Canvas::origin_for(const Provenance& provenance) {
  if (last_origin_.made == provenance.made && last_origin_.drawn == provenance.drawn) return last_origin_.row;
  const auto [found, is_new] =
      origins_.try_emplace(provenance.made + (std::uint64_t{provenance.drawn} << 32U), plant_->origins.size());
  if (is_new) {
    Origin origin = plant_->origins[provenance.made];
    const Origin& drawn = plant_->origins[provenance.drawn];
    if (drawn.file == origin.file) origin.drawn = drawn.made;
    plant_->origins.push_back(origin);
    origin_keys_.push_back(found->first);
  }
  last_origin_ = {provenance.made, provenance.drawn, found->second};
  return found->second;
}

// The organ is written field by field in its row. Building it elsewhere and copying it stalls the processor.
[[gnu::always_inline]] inline Organ& Canvas::new_organ(OrganKind kind, const Vec3& base, const Frame& frame,
                                                       const Pen& pen) {
  BigVector<Organ>& organs = plant_->organs;
  if (organs.size() == most_organs_) too_many(pen.provenance);
  const Role role = pen.paint->role.value_or(kind == OrganKind::segment   ? Role::branch
                                             : kind == OrganKind::surface ? Role::leaf
                                                                          : Role::other);
  const std::int32_t known = pen.paint->materials[static_cast<int>(role)];
  const std::uint32_t material = known >= 0 ? known : material_for(*pen.paint, role);
  const std::uint32_t origin = pen.provenance.drawn == 0 ? pen.provenance.made : origin_for(pen.provenance);
  if (records_ != nullptr) [[unlikely]]
    records_->push_back(pen.provenance.parameters);
  Organ& organ = organs.emplace_back();
  __builtin_prefetch(reinterpret_cast<const char*>(&organ) + 1024, 1);
  __builtin_prefetch(reinterpret_cast<const char*>(&organ) + 1088, 1);
  organ.base = base;
  organ.heading = frame.heading.cast<float>();
  organ.left = frame.left.cast<float>();
  organ.parent = pen.parent;
  organ.order = pen.order;
  organ.birth = std::min(pen.provenance.birth, static_cast<float>(plant_->time));
  organ.shape = 0;
  organ.material = material;
  organ.origin = origin;
  organ.kind = kind;
  organ.role = role;
  organ.flags = 0;
  return organ;
}

std::int32_t Canvas::keep_segment(const Vec3& base, const Vec3& tip, const Frame& frame, double length, double width,
                                  const Pen& pen) {
  Organ& organ = new_organ(OrganKind::segment, base, frame, pen);
  organ.tip = tip;
  organ.size = Vec3f(static_cast<float>(width), static_cast<float>(width), static_cast<float>(std::abs(length)));
  if (length < 0) organ.heading = -organ.heading;
  return static_cast<std::int32_t>(plant_->organs.size() - 1);
}

void Canvas::taper(double width) {
  width = std::min(width, largest);
  if (plant_ != nullptr) {
    plant_->organs.back().size.y() = static_cast<float>(width);
  } else if (drawing_.widths == Widths::given) {
    const auto cone = [this](double tip) { return std::numbers::pi / 12 * last_.length * tip * (last_.width + tip); };
    totals_.by_order[last_.order].volume += cone(width) - cone(std::exchange(last_.tip_width, width));
  }
}

void Canvas::add_shaped(OrganKind kind, std::uint32_t shape, const Vec3& base, const Frame& frame, const Vec3& size,
                        const Pen& pen) {
  if (!(base.cwiseAbs().sum() + size.cwiseAbs().sum() < largest)) too_large(pen);
  if (plant_ == nullptr) return totals_.add_shaped(make_shaped(kind, shape, base, frame, size), shapes_);
  Organ& organ = new_organ(kind, base, frame, pen);
  organ.tip = base + frame.heading * size.z();
  organ.size = size.cast<float>();
  organ.shape = shape;
}

void Canvas::stamp(std::size_t index, const Vec3& base, const Frame& frame, const Vec3& size, const Pen& pen) {
  const Stamp& stamp = drawing_.stamps[index];
  std::vector<std::uint32_t>& shapes = stamp_shapes_[index];
  for (std::size_t i = shapes.size(); i < stamp.parts.size(); ++i)
    shapes.push_back(shared_shape(child_key(~index, i), [&] { return stamp.parts[i].shape.view(); }));
  const std::uint32_t* shape = shapes.data();
  for (const Stamp::Part& part : stamp.parts) {
    if (!part.material && stamp.texture == 0) {
      add_shaped(stamp.kind, *shape++, base, frame, size, pen);
      continue;
    }
    Paint paint = *pen.paint;
    if (part.material) paint.choose(drawing_.palette, static_cast<double>(*part.material), 1);
    if (stamp.texture != 0) paint.use_texture(stamp.texture);
    add_shaped(stamp.kind, *shape++, base, frame, size, {&paint, pen.parent, pen.order, pen.provenance});
  }
}

void Canvas::capsule(const Vec3& base, const Frame& frame, double length, double width, const Pen& pen) {
  if (!(width > 0) || !(std::abs(length) / width < 1e6)) return;
  // Capsules of nearly one proportion share a shape, which is then stretched to the exact length.
  const double slenderness = std::max(std::abs(length) / width, 1e-3);
  const auto nearest = static_cast<float>(std::exp2(std::round(16 * std::log2(slenderness)) / 16));
  Shape made;
  const std::uint32_t shape = shared_shape(child_key(1, std::bit_cast<std::uint32_t>(nearest)),
                                           [&] { return (made = capsule_shape(nearest)).view(); });
  const Frame along = length < 0 ? Frame{-frame.heading, frame.left, -frame.up} : frame;
  add_shaped(OrganKind::solid, shape, base, along, {width, width, width * slenderness / nearest}, pen);
}

void Canvas::add_unique(const Shape& shape, OrganKind kind, const Vec3& base, const Frame& frame, double size,
                        const Pen& pen) {
  if (plant_ == nullptr) {
    ShapeTable alone;
    return totals_.add_shaped(make_shaped(kind, alone.add(shape.view()), base, frame, {size, size, size}), alone);
  }
  has_own_shapes_ = true;
  count_unique(shape.vertices.size(), pen.provenance);
  add_shaped(kind, add_shape(0, shape.view()), base, frame, {size, size, size}, pen);
}

// A polygon is stored at size 1 in a frame of its own, so that the leaves of one rule all share one shape.
void Canvas::polygon(std::span<const Vec3> outline, const Pen& pen) {
  if (outline.size() < 3) return;
  const auto [frame, reach] = frame_of_outline(outline);
  if (!(reach + outline[0].cwiseAbs().sum() < largest)) too_large(pen);
  if (reach == 0) return;
  flat_outline_.clear();
  std::uint64_t signature = 0;
  for (const Vec3& point : outline) {
    const Vec3 offset = (point - outline[0]) / reach;
    flat_outline_.emplace_back(
        Vec3(offset.dot(frame.left), offset.dot(frame.up), offset.dot(frame.heading)).cast<float>());
    for (const float part : flat_outline_.back())
      signature = child_key(signature, static_cast<std::uint64_t>(std::llrint(part * 0x1p22)));
  }
  if (const auto known = shared_shapes_.find(signature); known != shared_shapes_.end()) {
    return add_shaped(OrganKind::surface, known->second, outline[0], frame, {reach, reach, reach}, pen);
  }
  Shape shape{.triangles = triangulate(flat_outline_)};
  if (shape.triangles.empty()) return;
  Eigen::AlignedBox3f box;
  for (const Vec3f& point : flat_outline_) box.extend(point);
  const Vec3f extent = box.sizes().cwiseMax(1e-9F);
  for (const Vec3f& point : flat_outline_) {
    shape.vertices.push_back(
        {.position = point,
         .uv = {(box.max().x() - point.x()) / extent.x(), (point.z() - box.min().z()) / extent.z()}});
  }
  shape.compute_normals();
  has_own_shapes_ = true;
  if (shared_shapes_.size() < worth_remembering && outline.size() < worth_remembering) {
    const std::uint32_t index = shared_shape(signature, [&] { return shape.view(); });
    return add_shaped(OrganKind::surface, index, outline[0], frame, {reach, reach, reach}, pen);
  }
  add_unique(shape, OrganKind::surface, outline[0], frame, reach, pen);
}

void Canvas::mesh(Shape shape, OrganKind kind, const Vec3& base, const Pen& pen) {
  Vec3 farthest(0, 0, 0);
  for (const ShapeVertex& vertex : shape.vertices) {
    const Vec3 point = vertex.position.cast<double>();
    if (!(point.cwiseAbs().sum() + base.cwiseAbs().sum() < largest)) too_large(pen);
    if (point.squaredNorm() > farthest.squaredNorm()) farthest = point;
  }
  const double reach = farthest.norm();
  if (!(reach > 0) || shape.triangles.empty()) return;
  const Frame frame = levelled_frame(farthest / reach);
  for (ShapeVertex& vertex : shape.vertices) {
    const Vec3 point = vertex.position.cast<double>() / reach;
    vertex.position = Vec3(point.dot(frame.left), point.dot(frame.up), point.dot(frame.heading)).cast<float>();
  }
  shape.compute_normals();
  add_unique(shape, kind, base, frame, reach, pen);
}

std::int32_t Canvas::leaf_at(const Vec3& position) const {
  if (plant_ == nullptr || plant_->organs.size() == first_organ_) return no_parent;
  const Organ& last = plant_->organs.back();
  return last.kind == OrganKind::surface && last.base == position ? static_cast<std::int32_t>(plant_->organs.size() - 1)
                                                                  : no_parent;
}

void Canvas::end_plant() {
  if (plant_ == nullptr) return;
  if (drawing_.widths != Widths::given) infer_widths(*plant_, first_organ_, drawing_.widths);
  first_organ_ = plant_->organs.size();
}

}  // namespace meristem
