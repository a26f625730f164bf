#include "ui/limbs/limb_actions.h"

#include <QAction>
#include <QMenu>
#include <QRegularExpression>
#include <QStatusBar>
#include <QToolButton>

#include "core/analysis/limbs.h"
#include "core/export/export.h"
#include "core/view/hidden_limbs.h"
#include "ui/document/qt_text.h"
#include "ui/document/text_buffer.h"
#include "ui/limbs/pruning.h"
#include "ui/window/export_path.h"
#include "ui/window/main_window.h"

namespace meristem::ui {
namespace {

/// Undoing and redoing both exchange the limbs that show for those that it holds.
class LimbsStep : public QAbstractUndoItem {
 public:
  LimbsStep(MainWindow& window, Look other) : window_(window), other_(std::move(other)) {}

  void undo() override {
    Look look = window_.view_settings().look();
    std::swap(look.hidden_limbs, other_.hidden_limbs);
    std::swap(look.only_limb, other_.only_limb);
    window_.view_settings().set_look(look);
    if (look.only_limb != other_.only_limb) window_.action("frame_all")->trigger();
  }
  void redo() override { undo(); }

 private:
  MainWindow& window_;
  Look other_;
};

bool is_hidden(const Look& look, const std::string& limb) { return std::ranges::count(look.hidden_limbs, limb) > 0; }

}  // namespace

LimbActions::LimbActions(MainWindow& window, TextBuffer& buffer, std::function<void(bool)> mark_limb)
    : QObject(&window),
      window_(window),
      document_(window.document()),
      buffer_(buffer),
      mark_limb_(std::move(mark_limb)) {
  add_actions();
  add_reminder();
  document_.track(pruning_, tr("Pruning"));
  document_.track(exporting_, tr("Exporting"));
  connect(&pruning_, &LatestJob::failed, this,
          [this](const Diagnostic& fault) { window_.complain(tr("Cannot prune the limb"), fault); });
  connect(&exporting_, &LatestJob::failed, this,
          [this](const Diagnostic& fault) { window_.complain(tr("Cannot export the limb"), fault); });
  connect(&document_, &Document::source_changed, &pruning_, &LatestJob::cancel);
  for (const auto change : {&Document::selection_changed, &Document::plant_changed})
    connect(&document_, change, this, &LimbActions::update_actions);
  connect(&window.view_settings(), &ViewSettings::look_changed, this, &LimbActions::update_actions);
  connect(&window, &MainWindow::page_changed, this, &LimbActions::update_actions);
  update_actions();
}

void LimbActions::add_actions() {
  menu_ = window_.menu(Menu::plant)->addMenu(tr("Lim&b"));
  const auto add = [this](const char* name, const QString& text, const QString& tip, std::function<void()> act) {
    QAction* action = window_.add_action(Menu::plant, {name, text, {}, tip, Needs::nothing}, std::move(act));
    window_.menu(Menu::plant)->removeAction(action);
    menu_->addAction(action);
    return action;
  };
  add("select_limb", tr("&Light Up"), tr("Light up the selected organ with all that it bears"), [this] {
    if (const auto row = document_.selected_organ()) select_limb(*row);
  });
  QAction* alone = add("limb_alone", tr("Show &Alone"), tr("Show only the selected organ and all that it bears"),
                       [this] { toggle_alone(); });
  QAction* hide =
      add("hide_limb", tr("&Hide"), tr("Hide the selected organ and all that it bears. It is still measured"),
          [this] { toggle_hidden(); });
  for (QAction* action : {alone, hide}) action->setCheckable(true);
  add("show_all_limbs", tr("&Show All Limbs"), tr("Bring back every limb that is hidden"),
      [this] { change_limbs([this] { window_.view_settings().show_all_limbs(); }); });
  menu_->addSeparator();
  add("prune_limb", tr("&Prune"),
      tr("Cut the limb's lines from a .dtd, an .mtg or a table of cylinders. Ctrl+Z puts them back"),
      [this] { prune(); });
  exports_ = menu_->addMenu(tr("&Export"));
  for (const Writer& writer : writers()) {
    const QString extension = to_qt(writer.extension);
    exports_
        ->addAction(QString("%1 (%2)…").arg(to_qt(writer.title), extension), this,
                    [this, &writer] { export_as(writer); })
        ->setObjectName("export_limb_" + extension.mid(1));
  }
}

/// Nothing may seem to be missing from the plant without a word.
void LimbActions::add_reminder() {
  auto* reminder = new QToolButton;
  reminder->setObjectName("hidden_limbs");
  reminder->setAutoRaise(true);
  reminder->setStyleSheet("padding: 0 4px");
  window_.statusBar()->addPermanentWidget(reminder);
  reminder->hide();
  connect(reminder, &QToolButton::clicked, window_.action("show_all_limbs"), &QAction::trigger);
  connect(&window_.view_settings(), &ViewSettings::look_changed, reminder, [this, reminder] {
    const Look& look = window_.view_settings().look();
    reminder->setVisible(hides_limbs(look));
    reminder->setText(!look.only_limb.empty()         ? tr("One limb alone: Show All")
                      : look.hidden_limbs.size() == 1 ? tr("1 limb hidden: Show All")
                                                      : tr("%1 limbs hidden: Show All").arg(look.hidden_limbs.size()));
  });
}

void LimbActions::update_actions() {
  const auto row = document_.selected_organ();
  const Look& look = window_.view_settings().look();
  selected_ = row ? limb_name(*document_.plant(), *row) : "";
  if (!marked_.empty() && marked_ != selected_) {
    marked_.clear();
    mark_limb_(false);
  }
  const bool has_limb = row && !window_.is_start_screen_shown();
  for (const char* name : {"select_limb", "limb_alone", "hide_limb"}) window_.action(name)->setEnabled(has_limb);
  exports_->setEnabled(has_limb);
  window_.action("limb_alone")->setChecked(has_limb && look.only_limb == selected_);
  window_.action("hide_limb")->setChecked(has_limb && is_hidden(look, selected_));
  window_.action("show_all_limbs")->setEnabled(hides_limbs(look) && !window_.is_start_screen_shown());
  window_.action("prune_limb")->setEnabled(has_limb && can_prune(*document_.format()));
}

void LimbActions::select_limb(std::size_t row) {
  document_.select_organ(row);
  // A limb that is alone needs no telling apart, and keeps its colours.
  marked_ = window_.view_settings().look().only_limb == selected_ ? "" : selected_;
  mark_limb_(!marked_.empty());
}

void LimbActions::change_limbs(const std::function<void()>& change) {
  const Look before = window_.view_settings().look();
  change();
  const Look& now = window_.view_settings().look();
  if (now == before) return;
  if (now.only_limb != before.only_limb) window_.action("frame_all")->trigger();
  buffer_.text().appendUndoItem(new LimbsStep(window_, before));
}

void LimbActions::toggle_alone() {
  ViewSettings& settings = window_.view_settings();
  change_limbs([&] { settings.show_only_limb(settings.look().only_limb == selected_ ? "" : std::string(selected_)); });
  if (const auto row = document_.selected_organ()) select_limb(*row);
}

void LimbActions::toggle_hidden() {
  ViewSettings& settings = window_.view_settings();
  change_limbs([&] {
    Look look = settings.look();
    if (std::erase(look.hidden_limbs, selected_) > 0) return settings.set_look(look);
    settings.hide_limb(std::string(selected_));
  });
}

void LimbActions::prune() {
  const auto row = document_.selected_organ();
  if (!row) return;
  if (!buffer_.is_editable()) return window_.say(tr("This text cannot be edited here, so nothing can be pruned."));
  const PlantPtr grown = document_.grown_plant();
  const PlantPtr& shown = document_.plant();
  // While growth is replayed, the limb's later units must go too.
  const auto is_same = [&, origin = shown->organs[*row].origin](std::size_t other) {
    return grown->organs[other].origin == origin && grown->name_of(other) == shown->name_of(*row);
  };
  std::size_t start = *row;
  while (start < grown->organs.size() && !is_same(start)) ++start;
  if (start >= grown->organs.size() || grown->sources.front()->text() != document_.source()->text())
    return window_.say(tr("The plant is older than the text, so nothing was pruned. See Problems, or try again."));

  const auto work = [grown, start, reader = document_.reader_options(),
                     format = document_.format()->id](const Control& control) {
    return pruned_text(*grown, start, {.reader = reader, .control = control, .format = format});
  };
  pruning_.run(work, [this, name = selected_, lines = document_.source()->line_count()](const std::string& text) {
    // Where names repeat, another organ is about to inherit this one's.
    Look look = window_.view_settings().look();
    std::erase(look.hidden_limbs, name);
    if (look.only_limb == name) look.only_limb.clear();
    document_.select_organ(std::nullopt);
    change_limbs([&] { window_.view_settings().set_look(look); });
    buffer_.replace_text(TextBuffer::to_raw(text));
    const int cut = lines - document_.source()->line_count();
    window_.say((cut == 1 ? tr("Pruned %1. Ctrl+Z puts its line back.")
                          : tr("Pruned %2. Ctrl+Z puts its %1 lines back.").arg(cut))
                    .arg(to_qt(name)));
  });
}

void LimbActions::export_as(const Writer& writer) {
  const auto row = document_.selected_organ();
  if (!row) return;
  if (exporting_.is_busy()) return window_.say(tr("Another limb is still being exported."));
  const PlantPtr plant = document_.plant();
  Look look = writer.is_pictorial ? window_.view_settings().look() : Look{};
  // The limb is wanted, whether it shows or not.
  look.hidden_limbs.clear();
  look.only_limb.clear();
  const QString name = to_qt(selected_).left(40).replace(QRegularExpression("[^\\w-]+"), "_");
  const auto path =
      ask_for_export_path(window_, tr("Export Limb"), to_qt(writer.title), "-limb-" + name + to_qt(writer.extension));
  if (path.empty()) return;
  const auto work = [plant, start = *row, look, path, inputs = window_.inputs()](const Control& control) {
    const PlantPtr limb = limb_of(*as_shown(plant, look, control).plant, start);
    Diagnostics said = export_plant(*limb, path, {.guarded = inputs}, control);
    throw_first_error(said);
    return said;
  };
  exporting_.run(work, [this, path](const Diagnostics& said) {
    window_.say(
        tr("Exported %1. %2").arg(from_path(path.filename()), said.empty() ? "" : as_sentence(said[0].message)));
  });
}

}  // namespace meristem::ui
