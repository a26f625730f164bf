#pragma once

#include <QImage>

#include "core/view/close_up.h"
#include "render/draw_slot.h"
#include "render/effort.h"
#include "render/frame_graph.h"
#include "render/optics.h"

namespace Qt3DCore {
class QAspectEngine;
}

namespace meristem::render {

/// The Qt3D engine and all its nodes. It runs a frame only when told to, and belongs to the thread that made it.
class Scene {
 public:
  Scene(QOffscreenSurface& surface, bool is_software);
  Scene(const Scene&) = delete;
  Scene& operator=(const Scene&) = delete;
  ~Scene();

  /// Qt3D draws nothing in its first frames, while it loads the programs. Call this before draw().
  void warm_up();
  QImage draw(const Shot& shot, const Control& control);

 private:
  /// What the shadow map holds, which outlasts any move of the camera.
  struct Shadow {
    std::weak_ptr<const PackedPlant> plant;
    QMatrix4x4 to_picture;
    double budget = 0;
  };

  void load(const PackedPlantPtr& plant);
  void set_scenery(const Shot& shot, const Viewpoint& light);
  void look_through(const Viewpoint& viewpoint, int samples_across);
  void cast_shadow(const Shot& shot, const Viewpoint& light, const Effort& effort, const Control& control);
  /// Makes the close-up that the next passes draw.
  void come_close(const Shot& shot, const Viewpoint& viewpoint, double budget, bool is_for_shadows);
  QImage draw_tile(const Shot& shot, const QRect& tile, const Effort& effort, const Control& control);
  /// Draws the close-up and then `draws`, over as many frames as it takes, but for the last, whose steps it returns for
  /// the caller to finish.
  Steps queue(const std::vector<Draw>& draws, Step clear, Step pass, double slice, const Control& control);
  void run_frame(Steps steps);

  Pacer pacer_;
  Qt3DCore::QEntity* root_;
  FrameGraph graph_;
  TubeTemplates templates_;
  std::array<PlantBuffers, 2> buffers_;  ///< The latest first. Two plants side by side take turns.
  PlantBuffers close_buffers_;
  CloseUp close_up_;
  std::vector<DrawSlot> slots_;
  Shadow shadow_;
  std::unique_ptr<Qt3DCore::QAspectEngine> engine_;
};

}  // namespace meristem::render
