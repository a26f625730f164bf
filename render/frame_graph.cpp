#include "render/frame_graph.h"

#include <QOffscreenSurface>

#include <Qt3DRender/QClearBuffers>
#include <Qt3DRender/QFilterKey>
#include <Qt3DRender/QLineWidth>
#include <Qt3DRender/QNoDraw>
#include <Qt3DRender/QRenderCapture>
#include <Qt3DRender/QRenderPassFilter>
#include <Qt3DRender/QRenderStateSet>
#include <Qt3DRender/QRenderSurfaceSelector>
#include <Qt3DRender/QRenderTarget>
#include <Qt3DRender/QRenderTargetSelector>
#include <Qt3DRender/QTechniqueFilter>
#include <Qt3DRender/QTexture>
#include <Qt3DRender/qsubtreeenabler.h>  // Qt 6.8 has no header by the name of this class.

#include "render/optics.h"

namespace meristem::render {
namespace {

using namespace Qt3DRender;
using Qt3DCore::QNode;

constexpr int ground_shadow_side = 384;

QAbstractTexture* target_texture(QAbstractTexture::TextureFormat format, int side, QNode* parent) {
  auto* texture = new QTexture2D(parent);
  texture->setFormat(format);
  texture->setSize(side, side);
  return texture;
}

/// Either texture may be null.
QNode* select_target(QAbstractTexture* colours, QAbstractTexture* depths, QNode* parent) {
  auto* selector = new QRenderTargetSelector(parent);
  auto* target = new QRenderTarget(selector);
  for (QAbstractTexture* texture : {colours, depths}) {
    if (texture == nullptr) continue;
    auto* output = new QRenderTargetOutput(target);
    output->setAttachmentPoint(texture == colours ? QRenderTargetOutput::Color0 : QRenderTargetOutput::Depth);
    output->setTexture(texture);
    target->addOutput(output);
  }
  selector->setTarget(target);
  return selector;
}

QNode* select_pass(Pass pass, QNode* parent) {
  auto* filter = new QRenderPassFilter(parent);
  auto* key = new QFilterKey(filter);
  key->setName("pass");
  key->setValue(static_cast<int>(pass));
  filter->addMatch(key);
  return filter;
}

void add_clearing(QClearBuffers::BufferType buffers, QNode* parent) {
  auto* clear = new QClearBuffers(parent);
  clear->setBuffers(buffers);
  clear->setClearColor(Qt::transparent);
  new QNoDraw(clear);
}

}  // namespace

FrameGraph::FrameGraph(QOffscreenSurface& surface, QNode* parent) {
  auto* selector = new QRenderSurfaceSelector(parent);
  selector->setSurface(&surface);
  selector->setExternalRenderTargetSize({1, 1});
  root_ = selector;
  auto* shared = new QTechniqueFilter(selector);
  new QNoDraw(shared);  // A frame needs one branch, even if it only delivers a capture.

  QAbstractTexture* shadow_map = target_texture(QAbstractTexture::D32F, shadow_side, shared);
  QAbstractTexture* ground_shadow = target_texture(QAbstractTexture::RGBA8_UNorm, ground_shadow_side, shared);
  ground_shadow->setMinificationFilter(QAbstractTexture::Linear);
  ground_shadow->setMagnificationFilter(QAbstractTexture::Linear);
  samples_ = target_texture(QAbstractTexture::RGBA8_UNorm, 1, shared);
  sample_depths_ = target_texture(QAbstractTexture::D24, 1, shared);
  pixels_ = target_texture(QAbstractTexture::RGBA8_UNorm, 1, shared);

  QNode* to_shadow = select_target(nullptr, shadow_map, shared);
  add_clearing(QClearBuffers::DepthBuffer, add_branch(Step::clear_shadow, to_shadow));
  select_pass(Pass::shadow, add_branch(Step::shadow, to_shadow));
  select_pass(Pass::soften, add_branch(Step::soften, select_target(ground_shadow, nullptr, shared)));

  auto* to_samples = new QRenderStateSet(select_target(samples_, sample_depths_, shared));
  line_width_ = new QLineWidth(to_samples);
  to_samples->addRenderState(line_width_);
  add_clearing(QClearBuffers::ColorDepthBuffer, add_branch(Step::clear_samples, to_samples));
  select_pass(Pass::draft, add_branch(Step::draft, to_samples));
  select_pass(Pass::fine, add_branch(Step::fine, to_samples));
  select_pass(Pass::ground, add_branch(Step::ground, to_samples));
  capture_ = new QRenderCapture(
      select_pass(Pass::resolve, add_branch(Step::resolve, select_target(pixels_, nullptr, shared))));

  uniforms_.declare(*shared, "shadow_map", QVariant::fromValue(shadow_map));
  uniforms_.declare(*shared, "ground_shadow", QVariant::fromValue(ground_shadow));
  uniforms_.declare(*shared, "samples", QVariant::fromValue(samples_));
  for (const char* name : {"to_picture", "to_shadow"}) uniforms_.declare(*shared, name, QMatrix4x4());
  for (const char* name : {"eye", "ground"}) uniforms_.declare(*shared, name, QVector4D());
  for (const char* name : {"sun", "ground_colour", "grid_colour"}) uniforms_.declare(*shared, name, QVector3D());
  for (const char* name : {"sample_length", "samples_across", "shadow_offset", "show_marks", "grid_cells"}) {
    uniforms_.declare(*shared, name, 1.0F);
  }
}

QFrameGraphNode* FrameGraph::add_branch(Step step, QNode* target) {
  return switches_[step] = new QSubtreeEnabler(target);
}

void FrameGraph::resize(QSize pixels, int samples_across) {
  const QSize samples = pixels * samples_across;
  pixels_->setSize(pixels.width(), pixels.height());
  samples_->setSize(samples.width(), samples.height());
  sample_depths_->setSize(samples.width(), samples.height());
  line_width_->setValue(samples_across > 1 ? 2 : 1);
  uniforms_.set("samples_across", static_cast<float>(samples_across));
}

void FrameGraph::enable(Steps steps) {
  for (const auto& [step, enabler] : switches_) enabler->setEnabled(steps.testFlag(step));
}

QRenderCaptureReply* FrameGraph::request_capture() { return capture_->requestCapture(); }

}  // namespace meristem::render
