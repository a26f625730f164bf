#include "ui/view/named_views.h"

#include <QClipboard>
#include <QGuiApplication>
#include <QInputDialog>
#include <QMenu>
#include <QRegularExpression>

#include "core/base/text.h"
#include "ui/document/kept_files.h"
#include "ui/document/qt_text.h"
#include "ui/window/main_window.h"

namespace meristem::ui {
namespace {

QString shell_word(QString word) {
  static const QRegularExpression plain(R"(\A[A-Za-z0-9_./=,+-]+\z)");
  return plain.match(word).hasMatch() ? word : '\'' + word.replace('\'', R"('\'')") + '\'';
}

void copy_render_command(MainWindow& window, const std::filesystem::path& file, const std::string& view) {
  if (file.empty()) return window.say(QObject::tr("Save the file first, so that the command can read it."));
  QStringList words{"meristem",
                    "render",
                    from_path(file),
                    "--view=" + to_qt(view),
                    "-o",
                    "./" + to_qt(view).replace('/', '-') + ".png"};
  Diagnostics told_on_opening;
  const std::filesystem::path views = sidecar_in_force(file, told_on_opening).source->path();
  if (views != sidecar_path(file)) {
    words << "--views" << from_path(views);
    for (const auto& [key, value] : window.document().reader_options())
      words << "--option" << to_qt(key) + '=' + to_qt(value);
  }
  for (QString& word : words) word = shell_word(word);
  QGuiApplication::clipboard()->setText(words.join(' '));
  window.say(QObject::tr("On the clipboard: %1").arg(words.join(' ')));
}

void ask_for_view_name(MainWindow& window, const ViewController& controller, FileSettings& settings) {
  const QString name =
      QInputDialog::getText(&window, QObject::tr("Name This View"),
                            QObject::tr("A name for the camera, the colours, what is hidden and the time:"));
  if (!name.simplified().isEmpty()) name_view(window, controller, settings, name);
}

void list_views(QMenu& menu, MainWindow& window, ViewController& controller, FileSettings& settings) {
  for (const QAction* entry : menu.actions()) delete entry->menu();
  menu.clear();
  menu.addAction(window.action("name_view"));
  const FileSettings::Views views = settings.views();
  if (views.empty()) return;
  QMenu* commands = menu.addMenu(QObject::tr("&Copy the Command That Renders"));
  commands->setObjectName("view_commands");
  QMenu* removals = menu.addMenu(QObject::tr("&Remove"));
  removals->setObjectName("view_removals");
  menu.addSeparator();
  for (const auto& named : views) {
    const QString title = to_qt(named.first).replace('&', "&&");
    menu.addAction(title, &window, [&window, &controller, view = named.second] {
      window.document().set_time(view.time.value_or(HUGE_VAL));
      controller.recall(view);
    });
    commands->addAction(title, &window, [&window, &settings, name = named.first] {
      copy_render_command(window, settings.file(), name);
    });
    removals->addAction(title, &window, [&settings, name = named.first] { settings.set_view(name, std::nullopt); });
  }
}

}  // namespace

void name_view(MainWindow& window, const ViewController& controller, FileSettings& settings, const QString& name) {
  const Document& document = window.document();
  SavedView view = controller.saved_view();
  view.plant_size = 0;  // A named camera holds whatever becomes of the plant, as it does on the command line.
  if (document.time() < document.timeline().end) view.time = document.time();
  if (view.picture && view.picture->backdrop == Backdrop::none) view.has_ground = false;
  window.say(QObject::tr("The view is in View > Named Views."));
  const std::string plain(trim(printable(name.simplified().toStdString())));
  if (!plain.empty()) settings.set_view(plain, view);
}

void add_named_views(MainWindow& window, ViewController& controller, FileSettings& settings) {
  QAction* naming = window.add_action(
      Menu::view,
      {"name_view", QObject::tr("&Name This View…"), {}, QObject::tr("Keep the view, to recall it or to render it")},
      [&] { ask_for_view_name(window, controller, settings); });
  window.menu(Menu::view)->removeAction(naming);
  QMenu* menu = window.menu(Menu::view)->addMenu(QObject::tr("&Named Views"));
  menu->setObjectName("named_views");
  menu->setEnabled(false);
  QObject::connect(naming, &QAction::enabledChanged, menu, &QMenu::setEnabled);
  QObject::connect(menu, &QMenu::aboutToShow, &window, [&, menu] { list_views(*menu, window, controller, settings); });
  window.add_action(
      Menu::view,
      {"reset_view", QObject::tr("&Reset View"), {}, QObject::tr("Show the whole plant alone, in its own colours")},
      [&controller] { controller.reset(); });
}

}  // namespace meristem::ui
