#include "ui/help/manual.h"

#include <QApplication>
#include <QDialog>
#include <QDir>
#include <QGridLayout>
#include <QLineEdit>
#include <QListWidget>
#include <QMenu>
#include <QMessageBox>
#include <QPointer>

#include "core/base/installation.h"
#include "ui/document/qt_text.h"
#include "ui/help/page_view.h"
#include "ui/window/main_window.h"

namespace meristem::ui {
namespace {

/// The pages on the left, with a field that finds those that hold a phrase; the page on the right.
class Manual : public QDialog {
 public:
  explicit Manual(QWidget* parent) : QDialog(parent) {
    setObjectName("manual_window");
    setWindowTitle(tr("Manual"));
    resize(960, 620);
    search_->setObjectName("manual_search");
    search_->setPlaceholderText(tr("Search the manual"));
    search_->setClearButtonEnabled(true);
    pages_->setObjectName("manual_pages");
    pages_->setFrameShape(QFrame::NoFrame);
    pages_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    for (QWidget* side : std::initializer_list<QWidget*>{search_, pages_}) side->setFixedWidth(220);
    auto* grid = new QGridLayout(this);
    grid->addWidget(search_, 0, 0);
    grid->addWidget(pages_, 1, 0);
    grid->addWidget(page_, 0, 1, 2, 1);
    list_pages();

    connect(pages_, &QListWidget::currentItemChanged, this, [this](const QListWidgetItem* row) {
      if (row == nullptr || row->data(address_role).toUrl() == page_->source().adjusted(QUrl::RemoveFragment)) return;
      page_->setSource(row->data(address_role).toUrl());
      find_on_page(true);
    });
    connect(page_, &QTextBrowser::sourceChanged, this, [this](const QUrl& address) { turn_to(address.fileName()); });
    connect(search_, &QLineEdit::textChanged, this, &Manual::search);
    connect(search_, &QLineEdit::returnPressed, this, [this] { find_on_page(false); });
    pages_->setCurrentRow(0);
    if (pages_->count() == 0)
      page_->setPlainText(tr("The manual is not in %1.").arg(from_path(data_folder() / "docs")));
  }

  void turn_to(const QString& file_name) {
    for (int row = 0; row < pages_->count(); ++row) {
      if (pages_->item(row)->data(address_role).toUrl().fileName() == file_name) pages_->setCurrentRow(row);
    }
  }

 private:
  static constexpr int address_role = Qt::UserRole;
  static constexpr int text_role = Qt::UserRole + 1;

  void list_pages() {
    QFileInfoList files = QDir(from_path(data_folder() / "docs")).entryInfoList({"*.md"}, QDir::Files, QDir::Name);
    const QStringList order = {"tutorial",    "studio", "viewing",  "language",       "cpfg",
                               "sdl",         "treejs", "surveys",  "measured-trees", "measures",
                               "light",       "export", "pictures", "command-line",   "python",
                               "performance", "limits", "install",  "architecture"};
    // A page that is not listed has the index -1, and so comes last.
    std::ranges::stable_sort(
        files, {}, [&](const QFileInfo& file) { return static_cast<std::size_t>(order.indexOf(file.baseName())); });
    for (const QFileInfo& entry : files) {
      QFile file(entry.filePath());
      if (!file.open(QIODevice::ReadOnly)) continue;
      const QString text = QString::fromUtf8(file.readAll());
      const QString title = text.startsWith("# ") ? text.section('\n', 0, 0).sliced(2).remove('`') : entry.baseName();
      auto* row = new QListWidgetItem(title, pages_);
      row->setData(address_role, QUrl::fromLocalFile(entry.filePath()));
      row->setData(text_role, text);
    }
  }

  void search(const QString& phrase) {
    for (int row = 0; row < pages_->count(); ++row) {
      pages_->setRowHidden(row, !pages_->item(row)->data(text_role).toString().contains(phrase, Qt::CaseInsensitive));
    }
    for (int row = 0; row < pages_->count() && pages_->isRowHidden(pages_->currentRow()); ++row) {
      if (!pages_->isRowHidden(row)) pages_->setCurrentRow(row);
    }
    find_on_page(true);
  }

  void find_on_page(bool from_the_top) {
    if (search_->text().isEmpty() || (!from_the_top && page_->find(search_->text()))) return;
    page_->moveCursor(QTextCursor::Start);
    page_->find(search_->text());
  }

  QLineEdit* search_ = new QLineEdit;
  QListWidget* pages_ = new QListWidget;
  PageView* page_ = new PageView;
};

void show_manual(MainWindow& window, QPointer<Manual>& manual, const QString& page) {
  if (!manual) manual = new Manual(&window);
  manual->turn_to(page);
  manual->show();
  manual->raise();
  manual->activateWindow();
}

}  // namespace

void install_help(MainWindow& window) {
  const auto manual = std::make_shared<QPointer<Manual>>();  // Made when first shown.
  const auto add_page = [&window, manual](const QString& name, const QString& text, const QKeySequence& keys,
                                          const QString& page) {
    window.add_action(Menu::help, {name, text, keys, {}, Needs::nothing},
                      [&window, manual, page] { show_manual(window, *manual, page); });
  };
  add_page("manual", QObject::tr("&Manual"), Qt::Key_F1, {});
  add_page("studio_help", QObject::tr("Using the &Studio"), {}, "studio.md");
  add_page("language_help", QObject::tr("The Rule &Language"), {}, "language.md");
  window.menu(Menu::help)->addSeparator();
  window.add_action(Menu::help, {"about", QObject::tr("&About Meristem"), {}, {}, Needs::nothing}, [&window] {
    QMessageBox::about(&window, QObject::tr("About Meristem"),
                       QObject::tr("<h3>Meristem %1</h3><p>A studio for growing, measuring and drawing plants.</p>"
                                   "<p>It uses Qt %2, under the GNU Lesser General Public License.</p>")
                           .arg(QApplication::applicationVersion(), qVersion()));
  });
}

}  // namespace meristem::ui
