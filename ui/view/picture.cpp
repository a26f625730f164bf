#include "ui/view/picture.h"

#include <QPainter>

#include "core/picture/annotator.h"
#include "ui/theme/theme.h"

namespace meristem::ui {
namespace {

QImage trace_pane(const Plant& plant, const PictureRequest& request, QSize size, const Control& control) {
  const bool is_draft = request.quality == render::Quality::draft;
  const QSize traced = is_draft ? (size / 3).expandedTo({1, 1}) : size;
  GroundPatch ground_patch = request.extent.ground_patch;
  ground_patch.flat = request.extent.is_face_on(request.camera);
  const Image image = trace_picture(plant, request.camera,
                                    {.size = picture_size(traced),
                                     .quality = PictureQuality::draft,
                                     .background = std::nullopt,
                                     .ground = request.has_ground,
                                     .sun = request.has_sun ? plant.sun : std::nullopt,
                                     .ground_patch = ground_patch},
                                    control);
  return QImage(&image.pixels.front().r, image.width, image.height, QImage::Format_RGBA8888)
      .convertToFormat(QImage::Format_ARGB32_Premultiplied)
      .scaled(size, Qt::IgnoreAspectRatio, Qt::SmoothTransformation);
}

}  // namespace

render::Shot shot_of(PackedPlantPtr packed, const std::optional<Vec3>& sun, const PictureRequest& request, QSize size) {
  const bool is_dark = request.backdrop == Backdrop::dark;
  const bool is_paper = !is_dark && request.backdrop != Backdrop::light;  // There the ground shows only its shadow.
  render::Shot shot{.plant = std::move(packed),
                    .camera = request.camera,
                    .size = picture_size(size),
                    .quality = request.quality,
                    .ground_colour = Colour::hex(is_paper  ? 0xFFFFFF
                                                 : is_dark ? 0x4A5046
                                                           : 0xC9C8AE),
                    .shows_marks = request.has_aids};
  if (request.has_ground && !request.extent.is_face_on(request.camera)) shot.ground = request.extent.ground;
  if (request.has_aids) shot.grid_colour = Colour::hex(is_dark ? 0x7C8578 : 0x77806C);
  if (request.has_sun) shot.sun = sun;
  return shot;
}

QRect pane_area(QSize size, std::size_t pane, std::size_t panes) {
  const int width = std::max(size.width() / static_cast<int>(panes), 1);
  return {static_cast<int>(pane) * width, 0, width, size.height()};
}

PictureSize picture_size(QSize size) { return {std::max(size.width(), 1), std::max(size.height(), 1)}; }

void paint_backdrop(QPainter& painter, const QRect& area, Backdrop backdrop) {
  const auto [top, bottom] = backdrop_colours(backdrop);
  QLinearGradient sky(area.topLeft(), area.bottomLeft());
  sky.setColorAt(0, to_colour(top));
  sky.setColorAt(1, to_colour(bottom));
  painter.fillRect(area, sky);
}

QImage draw_plants(render::Renderer& renderer, const Display& display, const PictureRequest& request,
                   const Control& control) {
  QImage picture(request.size, QImage::Format_RGB32);
  if (picture.isNull()) throw std::bad_alloc();
  QPainter painter(&picture);
  paint_backdrop(painter, picture.rect(), request.backdrop);
  const std::size_t panes = display.packs.size();
  for (std::size_t pane = 0; pane < panes; ++pane) {
    const QRect area = pane_area(request.size, pane, panes);
    Control part = control;
    part.progress = [&](double done) {
      control.report((static_cast<double>(pane) + done) / static_cast<double>(panes));
    };
    painter.drawImage(
        area.topLeft(),
        !renderer.fault().isEmpty()
            ? trace_pane(*display.coloured.panes[pane], request, area.size(), part)
            : renderer.draw(shot_of(display.packs[pane], display.coloured.whole->sun, request, area.size()), part));
  }
  return picture;
}

Image to_image(const QImage& picture) {
  Image image{picture.width(), picture.height()};
  image.pixels.resize(static_cast<std::size_t>(image.width) * image.height);
  for (int y = 0; y < image.height; ++y) {
    const auto* row = reinterpret_cast<const QRgb*>(picture.constScanLine(y));
    for (int x = 0; x < image.width; ++x) {
      const QRgb pixel = qUnpremultiply(row[x]);
      image.at(x, y) = Colour::hex(pixel);
      image.at(x, y).a = static_cast<std::uint8_t>(qAlpha(pixel));
    }
  }
  return image;
}

}  // namespace meristem::ui
