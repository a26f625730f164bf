#include "ui/view/photograph.h"

#include <array>

#include "core/base/atomic_file.h"
#include "core/base/png_resolution.h"
#include "core/picture/film.h"

namespace meristem::ui {
namespace {

PictureChoices page_of(const Photograph& photograph) { return photograph.view.picture.value_or(PictureChoices()); }

Image draw_stages(const Photograph& photograph, FigureMaker& figure, std::span<const Stage> stages,
                  const Control& control) {
  const PictureChoices page = page_of(photograph);
  const PictureRequest request{.camera = figure.camera(),
                               .extent = photograph.extent,
                               .quality = render::Quality::exact,
                               .backdrop = page.backdrop,
                               .has_ground = photograph.view.has_ground};
  const auto draw_pane = [&](const Plant& pane, PictureSize size, const Control& part) {
    const std::optional<Vec3> sun = photograph.view.has_sun ? pane.sun : std::nullopt;
    if (page.is_traced || !photograph.renderer->fault().isEmpty()) {
      return figure.trace(pane, size, PictureQuality::good, sun, part);
    }
    return to_image(
        photograph.renderer->draw(shot_of(pack(pane, {}, part), sun, request, {size.width, size.height}), part));
  };
  return figure.draw(stages, draw_pane, control);
}

Image draw_still(const Photograph& photograph, const Control& control) {
  Control quiet = control;
  quiet.progress = nullptr;
  const int count = page_of(photograph).stages;
  FigureMaker figure(photograph.view, photograph.grown, photograph.name, quiet);
  Image image = draw_stages(
      photograph, figure, count > 1 ? photograph.growth.strip(count, quiet) : std::vector{photograph.present}, control);
  if (figure.is_blank()) throw Error({}, "no organ is showing, so the picture would be empty");
  return image;
}

}  // namespace

QImage take_picture(const Photograph& photograph, const Control& control) {
  const Image image = draw_still(photograph, control);
  const PictureChoices page = page_of(photograph);
  QImage picture = QImage(&image.pixels.front().r, image.width, image.height, QImage::Format_RGBA8888)
                       .convertToFormat(page.backdrop == Backdrop::none ? QImage::Format_ARGB32 : QImage::Format_RGB32);
  if (page.dpi > 0) {
    picture.setDotsPerMeterX(qRound(page.dpi / 0.0254));
    picture.setDotsPerMeterY(picture.dotsPerMeterX());
  }
  return picture;
}

void save_picture(const Photograph& photograph, const std::filesystem::path& path, const Control& control) {
  AtomicFile file(path, photograph.inputs);  // Before the long work, so that a bad name fails at once.
  file.stream() << encode_png_at(draw_still(photograph, control), page_of(photograph).dpi);
  control.check();
  file.commit();
}

void save_growth(const Photograph& photograph, const Filming& filming, const std::filesystem::path& path,
                 const Control& control) {
  Control quiet = control;
  quiet.progress = nullptr;
  const std::unique_ptr<MovieWriter> movie = open_movie(path, filming.frames_per_second, quiet, photograph.inputs);
  FigureMaker figure(photograph.view, photograph.grown, photograph.name, quiet);
  const StageSource& growth = photograph.growth;
  const auto paint = [&](const PlantPtr& plant, const Control& part) {
    return draw_stages(photograph, figure, std::array{growth.with(plant, plant->time, part)}, part);
  };
  film_growth(*growth.model, growth.end, filming.frames, paint, *movie, control);
}

}  // namespace meristem::ui
