#include "render/draw_slot.h"

#include <Qt3DCore/QAttribute>
#include <Qt3DCore/QEntity>
#include <Qt3DCore/QGeometry>
#include <Qt3DCore/QGeometryView>
#include <Qt3DRender/QGeometryRenderer>
#include <Qt3DRender/QMaterial>

#include "render/leaf_texture.h"

namespace meristem::render {
namespace {

using Qt3DCore::QAttribute;
using Qt3DCore::QGeometryView;

/// One value in a record.
struct Field {
  const char* name;
  QAttribute::VertexBaseType type;
  std::uint32_t count;
  std::uint32_t offset;
};

constexpr float largest_size = 1e30F;

constexpr auto floats = QAttribute::Float;
constexpr auto direction = QAttribute::Byte;
constexpr auto rgba = QAttribute::UnsignedByte;

static_assert(sizeof(PackedRing) == 32 && sizeof(PackedInstance) == 56 && sizeof(PackedVertex) == 28);
constexpr Field tube_fields[] = {{"base_ring", floats, 4, 0},
                                 {"base_normal", direction, 4, 16},
                                 {"base_reference", direction, 4, 20},
                                 {"base_mitre", direction, 4, 24},
                                 {"colour", rgba, 4, 28},
                                 {"tip_ring", floats, 4, 32},
                                 {"tip_normal", direction, 4, 48},
                                 {"tip_reference", direction, 4, 52},
                                 {"tip_mitre", direction, 4, 56}};
constexpr Field line_fields[] = {{"centre", floats, 3, 0}, {"axis", direction, 4, 16}, {"colour", rgba, 4, 28}};
constexpr Field instance_fields[] = {{"centre", floats, 4, 0},
                                     {"x_axis", floats, 3, 16},
                                     {"y_axis", floats, 3, 28},
                                     {"z_axis", floats, 3, 40},
                                     {"colour", rgba, 4, 52}};
constexpr Field vertex_fields[] = {{"vertex", floats, 3, 0},
                                   {"vertex_normal", direction, 4, 12},
                                   {"vertex_colour", rgba, 4, 16},
                                   {"vertex_uv", floats, 2, 20}};

QAttribute* add_attribute(QGeometryView& call, const Field& field, std::uint32_t stride) {
  auto* attribute = new QAttribute(call.geometry());
  attribute->setName(field.name);
  attribute->setVertexBaseType(field.type);
  attribute->setVertexSize(field.count);
  attribute->setByteStride(stride);
  call.geometry()->addAttribute(attribute);
  return attribute;
}

QAttribute* add_indices(QGeometryView& call) {
  QAttribute* indices = add_attribute(call, {"", QAttribute::UnsignedInt, 1, 0}, 0);
  indices->setAttributeType(QAttribute::IndexAttribute);
  return indices;
}

void add_template(QGeometryView& call, const TubeTemplates& templates) {
  add_attribute(call, {"corner", floats, 4, 0}, 4 * sizeof(float))->setBuffer(templates.corners);
  add_indices(call)->setBuffer(templates.triangles);
}

void set_triangles(QGeometryView& call, IndexRange triangles) {
  call.setIndexBufferByteOffset(static_cast<int>(triangles.first * sizeof(Triangle)));
  call.setVertexCount(static_cast<int>(3 * triangles.count));
}

QGeometryView* add_call(Qt3DCore::QEntity& entity) {
  auto* renderer = new Qt3DRender::QGeometryRenderer(&entity);
  auto* call = new QGeometryView(renderer);
  call->setGeometry(new Qt3DCore::QGeometry(call));
  renderer->setView(call);
  // Nothing is culled, so any bounds will do; without them, Qt3D would search the buffers for its own.
  renderer->setMinPoint({-1, -1, -1});
  renderer->setMaxPoint({1, 1, 1});
  entity.addComponent(renderer);
  return call;
}

Qt3DRender::QMaterial& add_material(Qt3DCore::QEntity& entity, Qt3DRender::QEffect* effect) {
  auto* material = new Qt3DRender::QMaterial(&entity);
  material->setEffect(effect);
  entity.addComponent(material);
  return *material;
}

}  // namespace

DrawSlot::Kind DrawSlot::kind_for(const Draw& draw) {
  constexpr Kind by_figure[] = {Kind::tube, Kind::tube, Kind::ribbon, Kind::line, Kind::mesh, Kind::dot};
  const Kind kind = by_figure[static_cast<int>(draw.figure)];
  return kind == Kind::mesh && draw.batch->texture ? Kind::textured_mesh : kind;
}

DrawSlot::DrawSlot(Kind kind, Qt3DRender::QEffect* effect, const TubeTemplates& templates, const PlantBuffers& buffers,
                   Qt3DCore::QEntity* parent)
    : kind_(kind), templates_(&templates), entity_(new Qt3DCore::QEntity(parent)), call_(add_call(*entity_)) {
  Qt3DRender::QMaterial& material = add_material(*entity_, effect);
  if (kind == Kind::textured_mesh) {
    texture_ = new LeafTexture(&material);
    uniforms_.declare(material, "picture", QVariant::fromValue<Qt3DRender::QAbstractTexture*>(texture_));
  } else if (kind == Kind::dot) {
    uniforms_.declare(material, "swelling", 1.0F);
    uniforms_.declare(material, "texture_mean", QVector3D());
  }
  if (kind == Kind::mesh || kind == Kind::textured_mesh) uniforms_.declare(material, "left_out_from", largest_size);
  add_inputs();
  bind(buffers, 0);
  release();
}

void DrawSlot::add_inputs() {
  const auto add = [this](std::span<const Field> fields, Qt3DCore::QBuffer* PlantBuffers::*buffer, std::uint32_t stride,
                          std::uint32_t per_organ) {
    const bool instanced = per_organ > 0 && call_->primitiveType() == QGeometryView::Triangles;
    for (const Field& field : fields) {
      inputs_.push_back({add_attribute(*call_, field, stride), buffer, field.offset, per_organ});
      inputs_.back().attribute->setDivisor(instanced ? 1 : 0);
    }
  };
  constexpr std::uint32_t tube_bytes = 2 * sizeof(PackedRing);
  switch (kind_) {
    case Kind::tube:
    case Kind::ribbon:
      add_template(*call_, *templates_);
      return add(tube_fields, &PlantBuffers::rings, tube_bytes, tube_bytes);
    case Kind::line:
      call_->setPrimitiveType(QGeometryView::Lines);
      return add(line_fields, &PlantBuffers::rings, sizeof(PackedRing), tube_bytes);
    case Kind::mesh:
    case Kind::textured_mesh:
      inputs_.push_back({add_indices(*call_), &PlantBuffers::triangles, 0, 0});
      add(vertex_fields, &PlantBuffers::vertices, sizeof(PackedVertex), 0);
      break;
    case Kind::dot:
      call_->setPrimitiveType(QGeometryView::Points);
      break;
  }
  add(instance_fields, &PlantBuffers::instances, sizeof(PackedInstance), sizeof(PackedInstance));
}

void DrawSlot::bind(const PlantBuffers& buffers, std::uint32_t first_organ) {
  for (const Input& input : inputs_) {
    input.attribute->setBuffer(buffers.*input.buffer);
    input.attribute->setByteOffset(input.offset + first_organ * input.per_organ);
    // Qt3D keeps a vertex array for each pass, but brings only the next one that it uses up to date. Changing the
    // count, which is otherwise unused, makes it renew the one for this draw.
    input.attribute->setCount(input.attribute->count() + 1);
  }
}

bool DrawSlot::can_take(const Draw& draw) const { return !entity_->isEnabled() && kind_for(draw) == kind_; }

bool DrawSlot::is_ready_for(const Draw& draw) const {
  return can_take(draw) && (texture_ == nullptr || texture_->shows(draw.batch->texture.get()));
}

void DrawSlot::take(const Draw& draw, const PlantBuffers& buffers, float blades_from) {
  bind(buffers, draw.organs.first);
  const auto count = static_cast<int>(draw.organs.count);
  if (kind_ == Kind::line) {
    call_->setVertexCount(2 * count);
  } else if (kind_ == Kind::dot) {
    const Colour mean = draw.batch->texture_mean;
    call_->setVertexCount(count);
    uniforms_.set("swelling", draw.swelling);
    uniforms_.set("texture_mean", QVector3D(mean.r, mean.g, mean.b) / 255);
  } else {
    set_triangles(*call_,
                  draw.figure == Figure::mesh ? draw.triangles : templates_->ranges[static_cast<int>(draw.figure)]);
    call_->setInstanceCount(count);
    if (draw.figure == Figure::mesh) {
      uniforms_.set("left_out_from", draw.batch->blade ? std::min(blades_from, largest_size) : largest_size);
    }
  }
  if (texture_ != nullptr) texture_->show(draw.batch->texture);
  entity_->setEnabled(true);
}

void DrawSlot::release() { entity_->setEnabled(false); }

void add_sheet(Qt3DRender::QEffect* effect, const TubeTemplates& templates, Qt3DCore::QEntity* parent) {
  auto* entity = new Qt3DCore::QEntity(parent);
  QGeometryView* call = add_call(*entity);
  add_template(*call, templates);
  set_triangles(*call, templates.ranges[static_cast<int>(Figure::ribbon)]);
  add_material(*entity, effect);
}

}  // namespace meristem::render
