#pragma once

#include <array>

#include "core/view/draw_plan.h"

namespace Qt3DCore {
class QBuffer;
class QNode;
}  // namespace Qt3DCore

namespace meristem::render {

/// The corners and triangles that every tube of one figure shares. The ribbon's also serve as a square.
struct TubeTemplates {
  explicit TubeTemplates(Qt3DCore::QNode* parent);

  Qt3DCore::QBuffer* corners;
  Qt3DCore::QBuffer* triangles;
  std::array<IndexRange, 3> ranges;  ///< By Figure.
};

/// A packed plant on the GPU.
class PlantBuffers {
 public:
  explicit PlantBuffers(Qt3DCore::QNode* parent);

  const PackedPlantPtr& plant() const { return plant_; }
  /// Qt3D reads the plant's own memory, so the plant that is returned must be kept until a frame has passed.
  PackedPlantPtr exchange(PackedPlantPtr plant);

  Qt3DCore::QBuffer *rings, *instances, *vertices, *triangles;

 private:
  PackedPlantPtr plant_;
};

}  // namespace meristem::render
