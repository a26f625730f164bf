#include <QClipboard>
#include <QGuiApplication>
#include <QMessageBox>

#include "ui/document/qt_text.h"
#include "ui/view/install_view.h"
#include "ui/view/named_views.h"
#include "ui/view/photograph.h"
#include "ui/view/picture_dialogs.h"
#include "ui/view/viewport.h"
#include "ui/window/export_path.h"
#include "ui/window/main_window.h"

namespace meristem::ui {
namespace {

/// Takes pictures and growth from the menu to the file, one at a time and in the background.
class PictureExports : public QObject {
 public:
  PictureExports(MainWindow& window, Viewport& viewport, FileSettings& settings)
      : QObject(&window), window_(window), viewport_(viewport), settings_(settings) {
    window.document().track(job_, tr("Exporting pictures"));
    connect(&job_, &LatestJob::failed, this,
            [this](const Diagnostic& fault) { window_.complain(tr("Cannot export the picture"), fault); });
    window.add_close_check([this] {
      return !job_.is_busy() ||
             QMessageBox::question(&window_, tr("Export Under Way"),
                                   tr("Pictures are still being exported. Quit without them?")) == QMessageBox::Yes;
    });
  }

  void ask_for_picture() {
    if (!can_start()) return;
    if (screenshot_ == nullptr) {
      screenshot_ = new ScreenshotDialog(&window_);
      screenshot_->allow_for(viewport_.renderer().fault());
      connect(screenshot_, &QDialog::accepted, this, &PictureExports::export_picture);
    }
    const std::size_t rows = window_.document().timeline().end > 0 ? viewport_.controller().view_request().panes() : 0;
    screenshot_->prepare(viewport_.controller().picture_choices(), rows);
    screenshot_->open_for(viewport_.size());
  }

  void ask_for_growth() {
    if (!can_start()) return;
    if (window_.document().timeline().end <= 0) {
      return window_.complain(tr("Cannot export the growth"),
                              unlocated(Severity::error, window_.document().path(), "this plant does not grow"));
    }
    if (growth_ == nullptr) {
      growth_ = new GrowthDialog(&window_);
      growth_->allow_for(viewport_.renderer().fault());
      connect(growth_, &QDialog::accepted, this, &PictureExports::export_growth);
    }
    growth_->open_for(viewport_.size());
  }

  void copy_view() {
    if (!can_start()) return;
    const QSize size = viewport_.size() * viewport_.devicePixelRatioF();
    Photograph taken = photograph({.width = 1.0 * size.width(),
                                   .height = 1.0 * size.height(),
                                   .backdrop = viewport_.backdrop(),
                                   .has_legend = true,
                                   .has_scale_bar = true});
    taken.view.is_framed = false;
    copy(taken);
  }

 private:
  bool can_start() {
    const char* obstacle = nullptr;
    if (window_.document().grown_plant()->organs.empty()) obstacle = "there is no plant to show yet";
    if (job_.is_busy()) obstacle = "the last export has not ended yet";
    if (obstacle != nullptr)
      window_.complain(tr("Cannot export the picture"), unlocated(Severity::error, {}, obstacle));
    return obstacle == nullptr;
  }

  Photograph photograph(const PictureChoices& choices) const {
    const Document& document = window_.document();
    const ComparedPlant& compared = window_.compared_plant();
    SavedView view = viewport_.controller().saved_view();
    view.picture = choices;
    view.has_ground = view.has_ground && choices.backdrop != Backdrop::none;
    return {&viewport_.renderer(),
            view,
            document.path().filename().string(),
            {document.plant(), compared.present_plant()},
            {document.grown_plant(), compared.plant()},
            {document.model(), document.timeline().end, compared.model(), document.annotator()},
            viewport_.controller().extent(),
            window_.inputs()};
  }

  void copy(const Photograph& taken) {
    job_.run([taken](const Control& control) { return take_picture(taken, control); },
             [this](const QImage& picture) {
               QGuiApplication::clipboard()->setImage(picture);
               window_.say(tr("The picture is on the clipboard."));
             });
  }

  void export_picture() {
    const PictureChoices choices = screenshot_->choices(viewport_.backdrop());
    viewport_.controller().set_picture_choices(choices);
    if (const QString name = screenshot_->view_name(); !name.isEmpty())
      name_view(window_, viewport_.controller(), settings_, name);
    const Photograph taken = photograph(choices);
    if (screenshot_->copies()) return copy(taken);
    const std::filesystem::path path = ask_for_export_path(window_, tr("Export Picture"), tr("PNG picture"), ".png");
    if (path.empty()) return;
    job_.run([taken, path](const Control& control) { save_picture(taken, path, control); },
             [this, path] { window_.say(tr("Exported %1.").arg(from_path(path))); });
  }

  void export_growth() {
    const MovieFormat format = growth_->format();
    const char* name_end = format == MovieFormat::mp4 ? ".mp4" : format == MovieFormat::gif ? ".gif" : "-####.png";
    const Filming filming{growth_->frames(), growth_->frames_per_second()};
    const Photograph taken = photograph(growth_->choices(viewport_.backdrop()));
    std::filesystem::path path = ask_for_export_path(window_, tr("Export Growth"), tr("Growth"), name_end);
    if (path.empty() || !taken.growth.model) return;
    if (movie_format(path) == MovieFormat::none) path.replace_filename(path.stem().string() + name_end);
    job_.run([taken, filming, path](const Control& control) { save_growth(taken, filming, path, control); },
             [this, path, filming] {
               window_.say(tr("Exported %1 frames to %2.").arg(filming.frames).arg(from_path(path)));
             });
  }

  MainWindow& window_;
  Viewport& viewport_;
  FileSettings& settings_;
  ScreenshotDialog* screenshot_ = nullptr;
  GrowthDialog* growth_ = nullptr;
  LatestJob job_{this};
};

}  // namespace

void install_picture_exports(MainWindow& window, const InstalledView& view) {
  auto* exports = new PictureExports(window, *view.viewport, *view.settings);
  window.add_action(Menu::exports,
                    {"export_picture", QObject::tr("&Picture…"), Qt::CTRL | Qt::SHIFT | Qt::Key_P,
                     QObject::tr("Save the view as a PNG of any size")},
                    [exports] { exports->ask_for_picture(); });
  window.add_action(
      Menu::exports,
      {"export_growth", QObject::tr("&Growth…"), {}, QObject::tr("Save the growth as MP4, GIF or PNG frames")},
      [exports] { exports->ask_for_growth(); });
  window.add_action(Menu::view,
                    {"copy_picture", QObject::tr("Cop&y Picture"), Qt::CTRL | Qt::SHIFT | Qt::Key_C,
                     QObject::tr("Put the view on the clipboard")},
                    [exports] { exports->copy_view(); });
}

}  // namespace meristem::ui
