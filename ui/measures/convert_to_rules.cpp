#include <QAction>

#include "core/export/export.h"
#include "ui/document/qt_text.h"
#include "ui/measures/install.h"
#include "ui/window/export_path.h"
#include "ui/window/main_window.h"

namespace meristem::ui {
namespace {

void convert_to_rules(MainWindow& window, LatestJob& job) {
  const PlantPtr plant = window.document().grown_plant();
  if (plant->organs.empty()) return window.say(QObject::tr("There is no plant to convert."));
  const auto path = ask_for_export_path(window, QObject::tr("Convert to Rules"), QObject::tr("Rules"), "-rules.lsys");
  if (path.empty()) return;
  job.run([plant, path, inputs = window.inputs()](
              const Control& control) { return export_plant(*plant, path, {.guarded = inputs}, control); },
          [&window, path](const Diagnostics& said) {
            for (const Diagnostic& diagnostic : said) {
              if (diagnostic.severity == Severity::error)
                return window.complain(QObject::tr("Cannot convert the plant"), diagnostic);
            }
            window.open(path);
            if (!said.empty()) window.say(as_sentence(said[0].message));
          });
}

}  // namespace

void install_convert_to_rules(MainWindow& window) {
  auto* job = new LatestJob(&window);
  window.document().track(*job, QObject::tr("Converting"));
  window.add_action(Menu::plant,
                    {"convert_to_rules",
                     QObject::tr("Convert to &Rules…"),
                     {},
                     QObject::tr("Write the grown plant as rules that draw it, and open them")},
                    [&window, job] { convert_to_rules(window, *job); });
}

}  // namespace meristem::ui
