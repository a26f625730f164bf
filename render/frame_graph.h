#pragma once

#include <QFlags>
#include <QSize>

#include "render/programs.h"

class QOffscreenSurface;
namespace Qt3DRender {
class QAbstractTexture;
class QFrameGraphNode;
class QLineWidth;
class QRenderCapture;
class QRenderCaptureReply;
class QSubtreeEnabler;
}  // namespace Qt3DRender

namespace meristem::render {

/// What a frame can do, in the order in which it does so.
enum class Step : std::uint8_t {
  clear_shadow = 1U << 0U,
  shadow = 1U << 1U,
  soften = 1U << 2U,
  clear_samples = 1U << 3U,
  draft = 1U << 4U,
  fine = 1U << 5U,
  ground = 1U << 6U,
  resolve = 1U << 7U,
};
using Steps = QFlags<Step>;

/// The passes and their targets. The targets keep their content, so that a picture can be drawn over several frames.
class FrameGraph {
 public:
  FrameGraph(QOffscreenSurface& surface, Qt3DCore::QNode* parent);

  Qt3DRender::QFrameGraphNode* root() const { return root_; }
  /// Those that all programs share.
  Uniforms& uniforms() { return uniforms_; }

  void resize(QSize pixels, int samples_across);
  void enable(Steps steps);
  /// Asks for the picture of the next frame that resolves. The caller owns the reply.
  Qt3DRender::QRenderCaptureReply* request_capture();

 private:
  Qt3DRender::QFrameGraphNode* add_branch(Step step, Qt3DCore::QNode* target);

  Qt3DRender::QFrameGraphNode* root_;
  Qt3DRender::QAbstractTexture *samples_, *sample_depths_, *pixels_;
  Qt3DRender::QLineWidth* line_width_;
  Qt3DRender::QRenderCapture* capture_;
  std::map<Step, Qt3DRender::QSubtreeEnabler*> switches_;
  Uniforms uniforms_;
};

}  // namespace meristem::render

Q_DECLARE_OPERATORS_FOR_FLAGS(meristem::render::Steps)
