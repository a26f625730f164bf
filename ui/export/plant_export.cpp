#include "ui/export/plant_export.h"

#include <QMessageBox>

#include "ui/document/qt_text.h"
#include "ui/document/view_settings.h"
#include "ui/export/export_dialog.h"
#include "ui/window/export_path.h"
#include "ui/window/main_window.h"

namespace meristem::ui {
namespace {

/// Takes the plant from the menu to the file, one export at a time and in the background.
class PlantExport : public QObject {
 public:
  explicit PlantExport(MainWindow& window) : QObject(&window), window_(window) {
    window.document().track(job_, tr("Exporting"));
    connect(&job_, &LatestJob::failed, this, &PlantExport::complain);
    window.add_close_check([this] {
      return !job_.is_busy() ||
             QMessageBox::question(&window_, tr("Export Under Way"),
                                   tr("The plant is still being exported. Quit without it?")) == QMessageBox::Yes;
    });
  }

  void ask(bool is_for_printer) {
    if (job_.is_busy()) return complain(unlocated(Severity::error, {}, "the last export has not ended yet"));
    // Growth may be playing, so the plant is the one that was on screen when the user asked.
    plant_ = window_.document().plant();
    if (plant_->organs.empty()) {
      return complain(
          unlocated(Severity::error, {}, "the plant is empty, so there is nothing to export", "try a later step"));
    }
    if (dialog_ == nullptr) {
      dialog_ = new ExportDialog(&window_);
      connect(dialog_, &QDialog::finished, this, [this](int result) {
        const PlantPtr plant = std::move(plant_);
        if (result == QDialog::Accepted) start(plant);
      });
    }
    // During a comparison, this tells which of the two plants is meant.
    dialog_->setWindowTitle(tr("Export %1").arg(from_path(window_.document().path().filename())));
    dialog_->open_for(plant_, window_.view_settings().look());
    if (is_for_printer) dialog_->choose_printing();
  }

 private:
  void complain(const Diagnostic& fault) { window_.complain(tr("Cannot export the plant"), fault); }

  void start(const PlantPtr& plant) {
    const Writer& writer = dialog_->writer();
    const std::filesystem::path path =
        ask_for_export_path(window_, tr("Export Plant"), to_qt(writer.title), to_qt(writer.extension));
    if (path.empty()) return;
    const Look look = writer.is_pictorial ? window_.view_settings().look() : Look{};
    ExportOptions options = dialog_->options();
    options.guarded = window_.inputs();
    job_.run(
        [plant, look, path, options](const Control& control) {
          return export_plant(*as_shown(plant, look, control).plant, path, options, control);
        },
        [this, path](const Diagnostics& said) { report(path, said); });
  }

  void report(const std::filesystem::path& path, const Diagnostics& said) {
    QStringList remarks;
    for (const Diagnostic& diagnostic : said) {
      if (diagnostic.severity == Severity::error) return complain(diagnostic);
      remarks << (as_sentence(diagnostic.message) + ' ' + as_sentence(diagnostic.hint)).trimmed();
    }
    const QString done = tr("Exported %1.").arg(from_path(path));
    window_.say(done);
    if (remarks.empty()) return;
    auto* box = new QMessageBox(QMessageBox::Information, tr("Export Plant"),
                                done + "\n\n" + remarks.mid(0, 6).join("\n\n"), QMessageBox::Ok, &window_);
    box->setTextFormat(Qt::PlainText);
    box->setAttribute(Qt::WA_DeleteOnClose);
    box->open();
  }

  MainWindow& window_;
  ExportDialog* dialog_ = nullptr;
  PlantPtr plant_;
  LatestJob job_{this};
};

}  // namespace

void install_plant_export(MainWindow& window) {
  auto* exporter = new PlantExport(window);
  window.add_action(Menu::exports,
                    {"export_plant", QObject::tr("&Mesh, Drawing or Table…"), Qt::CTRL | Qt::Key_E,
                     QObject::tr("Save the plant for other programs")},
                    [exporter] { exporter->ask(false); });
  window.add_action(
      Menu::exports,
      {"export_print", QObject::tr("For a &3D Printer…"), {}, QObject::tr("Save the plant as one watertight body")},
      [exporter] { exporter->ask(true); });
}

}  // namespace meristem::ui
