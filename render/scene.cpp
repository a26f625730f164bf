#include "render/scene.h"

#include <QElapsedTimer>
#include <QPainter>

#include <Qt3DCore/QAspectEngine>
#include <Qt3DCore/QEntity>
#include <Qt3DRender/QRenderAspect>
#include <Qt3DRender/QRenderCapture>
#include <Qt3DRender/QRenderSettings>

#include "core/base/diagnostic.h"
#include "core/base/rounding.h"

namespace meristem::render {
namespace {

constexpr int most_samples_across_tile = 4096;

struct SlotStock {
  DrawSlot::Kind kind;
  const char* defines;
  int count;
};
constexpr SlotStock slot_stocks[] = {{DrawSlot::Kind::tube, "TUBE", 2},
                                     {DrawSlot::Kind::ribbon, "RIBBON", 1},
                                     {DrawSlot::Kind::line, "LINE", 1},
                                     {DrawSlot::Kind::mesh, "MESH", 10},
                                     {DrawSlot::Kind::textured_mesh, "MESH TEXTURED", 6},
                                     {DrawSlot::Kind::dot, "DOT", 6}};

QVector3D to_fractions(Colour colour) { return QVector3D(colour.r, colour.g, colour.b) / 255; }

}  // namespace

Scene::Scene(QOffscreenSurface& surface, bool is_software)
    : pacer_(is_software),
      root_(new Qt3DCore::QEntity),
      graph_(surface, root_),
      templates_(root_),
      buffers_{PlantBuffers(root_), PlantBuffers(root_)},
      close_buffers_(root_),
      engine_(std::make_unique<Qt3DCore::QAspectEngine>()) {
  for (const SlotStock& stock : slot_stocks) {
    Qt3DRender::QEffect* effect = organ_effect(stock.defines, root_);
    for (int i = 0; i < stock.count; ++i) slots_.emplace_back(stock.kind, effect, templates_, buffers_[0], root_);
  }
  for (const Pass pass : {Pass::soften, Pass::ground, Pass::resolve}) {
    add_sheet(sheet_effect(pass, root_), templates_, root_);
  }
  auto* settings = new Qt3DRender::QRenderSettings(root_);
  settings->setActiveFrameGraph(graph_.root());
  root_->addComponent(settings);
  engine_->setRunMode(Qt3DCore::QAspectEngine::Manual);
  engine_->registerAspect(new Qt3DRender::QRenderAspect);
  engine_->setRootEntity(Qt3DCore::QEntityPtr(root_));
}

Scene::~Scene() = default;

void Scene::warm_up() {
  for (int frame = 0; frame < 3; ++frame) run_frame({});
}

QImage Scene::draw(const Shot& shot, const Control& control) {
  control.check();
  const Effort effort = pacer_.effort_for(shot);
  const Viewpoint light = light_viewpoint(shot);
  load(shot.plant);
  set_scenery(shot, light);
  cast_shadow(shot, light, effort, control);
  come_close(shot, camera_viewpoint(shot, {0, 0, shot.size.width, shot.size.height}), effort.close_budget, false);

  const auto tiles_along = [&](int side) { return (side * effort.samples_across - 1) / most_samples_across_tile + 1; };
  const int columns = tiles_along(shot.size.width);
  const int rows = tiles_along(shot.size.height);
  const QSize tile((shot.size.width - 1) / columns + 1, (shot.size.height - 1) / rows + 1);
  graph_.resize(tile, effort.samples_across);
  if (columns * rows == 1) {
    QElapsedTimer clock;
    clock.start();
    QImage whole = draw_tile(shot, {{0, 0}, tile}, effort, control);
    if (shot.quality == Quality::draft) pacer_.note_draft(static_cast<double>(clock.elapsed()) / 1000);
    return whole;
  }

  QImage picture(shot.size.width, shot.size.height, QImage::Format_ARGB32_Premultiplied);
  QPainter painter(&picture);
  painter.setCompositionMode(QPainter::CompositionMode_Source);
  for (int index = 0; index < columns * rows; ++index) {
    control.report(static_cast<double>(index) / (columns * rows));
    const QPoint corner(index % columns * tile.width(), index / columns * tile.height());
    painter.drawImage(corner, draw_tile(shot, {corner, tile}, effort, control));
  }
  return picture;
}

void Scene::load(const PackedPlantPtr& plant) {
  if (buffers_[0].plant() == plant) return;
  std::swap(buffers_[0], buffers_[1]);
  if (buffers_[0].plant() == plant) return;
  const PackedPlantPtr replaced = buffers_[0].exchange(plant);
  run_frame({});
}

void Scene::set_scenery(const Shot& shot, const Viewpoint& light) {
  Uniforms& uniforms = graph_.uniforms();
  QMatrix4x4 to_unit_cube;
  to_unit_cube.scale(0.5F);
  to_unit_cube.translate(1, 1, 1);
  uniforms.set("to_shadow", to_unit_cube * light.to_picture);
  uniforms.set("sun", light.eye.toVector3D());
  uniforms.set("shadow_offset", static_cast<float>(1.5 * light.pixel_length));
  uniforms.set("show_marks", shot.shows_marks ? 1.0F : 0.0F);
  if (!shot.ground) return;
  const auto [centre, radius] = *shot.ground;
  uniforms.set("ground", QVector4D(to_vector(centre - shot.plant->origin), static_cast<float>(radius)));
  uniforms.set("ground_colour", to_fractions(shot.ground_colour));
  uniforms.set("grid_colour", to_fractions(shot.grid_colour.value_or(Colour{})));
  uniforms.set("grid_cells", shot.grid_colour ? static_cast<float>(radius / round_number_below(radius / 5)) : 0.0F);
}

void Scene::look_through(const Viewpoint& viewpoint, int samples_across) {
  graph_.uniforms().set("to_picture", viewpoint.to_picture);
  graph_.uniforms().set("eye", viewpoint.eye);
  graph_.uniforms().set("sample_length", static_cast<float>(viewpoint.pixel_length / samples_across));
}

void Scene::cast_shadow(const Shot& shot, const Viewpoint& light, const Effort& effort, const Control& control) {
  if (shadow_.plant.lock() == shot.plant && shadow_.to_picture == light.to_picture &&
      shadow_.budget >= effort.shadow_budget) {
    return;
  }
  shadow_ = {};
  look_through(light, 1);
  come_close(shot, light, shot.quality == Quality::draft ? 0 : effort.close_budget / 8, true);
  const std::vector<Draw> draws = plan_draws(*shot.plant, light.pixel_length, effort.shadow_budget);
  run_frame(queue(draws, Step::clear_shadow, Step::shadow, effort.slice, control) | Step::soften);
  shadow_ = {shot.plant, light.to_picture, effort.shadow_budget};
}

void Scene::come_close(const Shot& shot, const Viewpoint& viewpoint, double budget, bool is_for_shadows) {
  close_up_ = close_up(*shot.plant, {Eigen::Map<const Eigen::Matrix4f>(viewpoint.to_picture.constData()),
                                     viewpoint.pixel_length, budget, is_for_shadows});
  if (!close_up_.plant) return;
  const PackedPlantPtr replaced = close_buffers_.exchange(close_up_.plant);
  run_frame({});
}

QImage Scene::draw_tile(const Shot& shot, const QRect& tile, const Effort& effort, const Control& control) {
  const Viewpoint viewpoint = camera_viewpoint(shot, tile);
  look_through(viewpoint, effort.samples_across);
  const double least_seen = viewpoint.pixel_length / std::min(effort.samples_across, 2);
  Steps steps = queue(plan_draws(*shot.plant, least_seen, effort.budget), Step::clear_samples,
                      shot.quality == Quality::draft ? Step::draft : Step::fine, effort.slice, control);
  steps.setFlag(Step::ground, shot.ground.has_value());

  const std::unique_ptr<Qt3DRender::QRenderCaptureReply> reply(graph_.request_capture());
  run_frame(steps | Step::resolve);
  for (int frame = 0; frame < 3 && !reply->isComplete(); ++frame) run_frame({});
  QImage picture = reply->image();
  if (picture.size() != tile.size()) throw Error({}, "the graphics driver gave no picture");
  picture.reinterpretAsFormat(QImage::Format_ARGB32_Premultiplied);
  return picture;
}

Steps Scene::queue(const std::vector<Draw>& draws, Step clear, Step pass, double slice, const Control& control) {
  Steps steps = clear | pass;
  double queued = 0;
  const auto add = [&](const Draw& whole, const PlantBuffers& buffers) {
    for (const Draw& draw : sliced(whole, slice)) {
      const auto free_slot = [&] {
        const auto ready = std::ranges::find_if(slots_, [&](auto& slot) { return slot.is_ready_for(draw); });
        if (ready != slots_.end()) return ready;
        return std::ranges::find_if(slots_, [&](auto& slot) { return slot.can_take(draw); });
      };
      if (queued > 0 && (queued + draw.cost() > slice || free_slot() == slots_.end())) {
        run_frame(std::exchange(steps, pass));
        queued = 0;
        control.check();
      }
      free_slot()->take(draw, buffers, close_up_.blades_from);
      queued += draw.cost();
    }
  };
  for (const Draw& draw : close_up_.draws) add(draw, close_buffers_);
  for (const Draw& draw : draws) add(draw, buffers_[0]);
  return steps;
}

void Scene::run_frame(Steps steps) {
  graph_.enable(steps);
  engine_->processFrame();
  for (DrawSlot& slot : slots_) slot.release();
}

}  // namespace meristem::render
