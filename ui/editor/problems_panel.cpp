#include "ui/editor/problems_panel.h"

#include <QDockWidget>
#include <QListWidget>

#include "ui/document/qt_text.h"
#include "ui/editor/editor.h"
#include "ui/theme/icons.h"
#include "ui/window/main_window.h"

namespace meristem::ui {
namespace {

QString problem_text(const Diagnostic& fault, const Document& document) {
  QStringList place;
  if (!fault.file.empty() && fault.file != document.diagnosed_source()->path())
    place << from_path(fault.file.filename());
  if (fault.position.line > 0) place << QObject::tr("Line %1").arg(fault.position.line);
  const QString text = (place.isEmpty() ? QString() : place.join(", ") + ": ") + as_sentence(fault.message);
  return fault.hint.empty() ? text : text + '\n' + as_sentence(fault.hint);
}

void list_problems(QListWidget& list, const Document& document) {
  list.clear();
  for (const Severity severity : {Severity::error, Severity::warning, Severity::note}) {
    const QIcon sign = icon(severity == Severity::error     ? Icon::error
                            : severity == Severity::warning ? Icon::warning
                                                            : Icon::note);
    for (std::size_t i = 0; i < document.diagnostics().size(); ++i) {
      if (document.diagnostics()[i].severity != severity) continue;
      auto* row = new QListWidgetItem(sign, problem_text(document.diagnostics()[i], document), &list);
      row->setData(Qt::UserRole, static_cast<int>(i));
    }
  }
  if (list.count() == 0) (new QListWidgetItem(QObject::tr("No problems."), &list))->setFlags(Qt::NoItemFlags);
}

}  // namespace

void install_problems(MainWindow& window, Editor& editor) {
  Document& document = window.document();
  auto* list = new QListWidget;
  list->setObjectName("problems");
  list->setFrameShape(QFrame::NoFrame);
  list->setWordWrap(true);
  list->setSpacing(3);
  list->setTextElideMode(Qt::ElideNone);
  list->setResizeMode(QListView::Adjust);
  list->setVerticalScrollMode(QAbstractItemView::ScrollPerPixel);
  list->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
  QDockWidget* dock = window.add_panel("problems", QObject::tr("Problems"), list, PanelPlace::under_editor);

  QObject::connect(&document, &Document::diagnostics_changed, list, [list, dock, &document] {
    list_problems(*list, document);
    const std::size_t count = document.diagnostics().size();
    dock->setWindowTitle(count == 0 ? QObject::tr("Problems") : QObject::tr("Problems (%1)").arg(count));
    // With no plant to show, the reason must be in sight.
    if (document.is_broken() && !document.model()) {
      dock->show();
      dock->raise();
    }
  });
  const auto visit = [&editor, &document](const QListWidgetItem* row) {
    if (row == nullptr || !row->data(Qt::UserRole).isValid()) return;
    const Diagnostic& fault = document.diagnostics()[row->data(Qt::UserRole).toInt()];
    const Source& source = *document.diagnosed_source();
    if (fault.position.line > 0 && fault.file == source.path()) editor.go_to(fault.span, source);
  };
  QObject::connect(list, &QListWidget::itemClicked, list, visit);
  QObject::connect(list, &QListWidget::itemActivated, list, visit);
  window.add_action(Menu::edit, {"next_problem", QObject::tr("Next &Problem"), Qt::Key_F8}, [list, dock, visit] {
    dock->show();
    dock->raise();
    list->setCurrentRow((list->currentRow() + 1) % std::max(1, list->count()));
    visit(list->currentItem());
  });
}

}  // namespace meristem::ui
