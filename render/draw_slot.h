#pragma once

#include "render/buffers.h"
#include "render/programs.h"

namespace Qt3DCore {
class QAttribute;
class QEntity;
class QGeometryView;
}  // namespace Qt3DCore

namespace meristem::render {

class LeafTexture;

/// An entity that makes one draw call a frame. Nodes cannot safely join a live scene, so a fixed set of these takes
/// turns at whatever there is to draw.
class DrawSlot {
 public:
  enum class Kind : std::uint8_t { tube, ribbon, line, mesh, textured_mesh, dot };
  static Kind kind_for(const Draw& draw);

  DrawSlot(Kind kind, Qt3DRender::QEffect* effect, const TubeTemplates& templates, const PlantBuffers& buffers,
           Qt3DCore::QEntity* parent);

  bool can_take(const Draw& draw) const;
  /// Whether it can, and has the texture loaded already.
  bool is_ready_for(const Draw& draw) const;
  /// It leaves out the blades that a CloseUp has, by CloseUp::blades_from.
  void take(const Draw& draw, const PlantBuffers& buffers, float blades_from);
  void release();

 private:
  /// An attribute, and where it lies in a record of a plant's buffer.
  struct Input {
    Qt3DCore::QAttribute* attribute;
    Qt3DCore::QBuffer* PlantBuffers::*buffer;
    std::uint32_t offset;
    std::uint32_t per_organ;  ///< Bytes; 0 for a mesh's vertices and triangles.
  };

  void add_inputs();
  void bind(const PlantBuffers& buffers, std::uint32_t first_organ);

  Kind kind_;
  const TubeTemplates* templates_;
  Qt3DCore::QEntity* entity_;
  Qt3DCore::QGeometryView* call_;
  std::vector<Input> inputs_;
  Uniforms uniforms_;
  LeafTexture* texture_ = nullptr;
};

/// An entity that draws a square with `effect`.
void add_sheet(Qt3DRender::QEffect* effect, const TubeTemplates& templates, Qt3DCore::QEntity* parent);

}  // namespace meristem::render
