#include "ui/view/last_view.h"

#include <QTimer>

#include "core/base/atomic_file.h"
#include "core/light/summary.h"
#include "ui/document/kept_files.h"
#include "ui/view/file_settings.h"
#include "ui/view/view_controller.h"
#include "ui/window/main_window.h"

namespace meristem::ui {
namespace {

class LastView : public QObject {
 public:
  LastView(MainWindow& window, ViewController& controller, FileSettings& settings)
      : QObject(&window), window_(window), controller_(controller), settings_(settings) {
    soon_.setSingleShot(true);
    soon_.setInterval(1000);
    connect(&soon_, &QTimer::timeout, this, &LastView::write);
    connect(&controller, &ViewController::changed, this, &LastView::note);
    connect(&settings, &FileSettings::adopted, this, &LastView::restore);
    connect(&settings, &FileSettings::moved, this, [this] {
      write();
      file_ = settings_.file();
      lines_.assign(1, {});  // Unlike any view, so that this one is written.
      note();
    });
    connect(&window, &MainWindow::closing, this, [this] {
      note();
      write();
    });
  }
  LastView(const LastView&) = delete;
  LastView& operator=(const LastView&) = delete;
  ~LastView() override { write(); }

 private:
  void restore() {
    write();
    file_ = settings_.file();
    lines_.clear();
    if (file_.empty()) return;
    Diagnostics faults;
    try {
      const Sidecar kept = read_sidecar(private_file(file_, ".view"), faults);
      if (const auto* section = kept.find("last")) show(read_view(kept, *section, file_.parent_path(), faults));
    } catch (const Error&) {
      window_.say(tr("The last view of this file cannot be read, so it opens afresh."));
    }
  }

  void show(SavedView view) {
    Look& look = view.look;
    if (std::ranges::count(light_attribute_names(), look.attribute) > 0) {  // A file opens unlit.
      look.colour_by = ColourBy::material;
      look.attribute.clear();
      look.filter.reset();
    }
    controller_.recall(view);
    if (look.filter || look.hidden_roles.any() || !look.hidden_limbs.empty() || !look.only_limb.empty()) {
      window_.say(tr("As you left it, with some organs hidden. View > Reset View shows them all."));
    }
  }

  void note() {
    if (file_.empty() || file_ != settings_.file() || !controller_.display()) return;
    SidecarLines now = lines_of(controller_.saved_view(), file_.parent_path());
    // The first sight of a file is nothing that the user has set.
    if (!lines_.empty() && now != lines_) {
      is_unwritten_ = true;
      soon_.start();
    }
    lines_ = std::move(now);
  }

  void write() {
    if (!std::exchange(is_unwritten_, false)) return;
    const auto path = private_file(file_, ".view");
    std::error_code ignored;
    create_directories(path.parent_path(), ignored);
    Diagnostics none;
    try {
      write_file(path, with_section(parse_sidecar(std::make_shared<Source>(path, ""), none), "last", lines_));
    } catch (const Error& error) {
      qWarning("%s", error.what());
    }
  }

  MainWindow& window_;
  ViewController& controller_;
  FileSettings& settings_;
  std::filesystem::path file_;
  SidecarLines lines_;
  bool is_unwritten_ = false;
  QTimer soon_;
};

}  // namespace

void remember_last_views(MainWindow& window, ViewController& controller, FileSettings& settings) {
  new LastView(window, controller, settings);
}

}  // namespace meristem::ui
