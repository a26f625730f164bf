#include "ui/measures/save_dialog.h"

#include <QFileDialog>

#include "ui/document/qt_text.h"
#include "ui/files/places.h"
#include "ui/window/main_window.h"

namespace meristem::ui {

std::filesystem::path ask_for_target(MainWindow& window, const QString& title, const QString& kind,
                                     const QString& name_end) {
  const std::filesystem::path source = window.document().path();
  const QString extension = name_end.section('.', -1);
  QFileDialog dialog(&window, title, from_path(is_sample(source) ? usual_folder() : source.parent_path()),
                     QString("%1 (*.%2)").arg(kind, extension));
  dialog.setAcceptMode(QFileDialog::AcceptSave);
  dialog.setDefaultSuffix(extension);
  dialog.selectFile(from_path(source.stem()) + name_end);
  if (dialog.exec() != QDialog::Accepted) return {};
  const QString name = dialog.selectedFiles().value(0);
  std::error_code ignored;
  const bool is_source = std::filesystem::equivalent(to_path(name), source, ignored);
  if (!is_source && name.endsWith('.' + extension, Qt::CaseInsensitive)) return to_path(name);
  window.complain(
      QObject::tr("Cannot write the file"),
      unlocated(Severity::error, to_path(name),
                is_source ? "it is the file that is open" : "its name must end in ." + extension.toStdString()));
  return {};
}

}  // namespace meristem::ui
