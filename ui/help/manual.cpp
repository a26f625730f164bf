#include "ui/help/manual.h"

#include <QApplication>
#include <QDialog>
#include <QDir>
#include <QGridLayout>
#include <QLineEdit>
#include <QMenu>
#include <QMessageBox>
#include <QPointer>
#include <QScopedValueRollback>
#include <QTreeWidget>

#include "core/base/installation.h"
#include "ui/document/qt_text.h"
#include "ui/help/contents.h"
#include "ui/help/page_view.h"
#include "ui/window/main_window.h"

namespace meristem::ui {
namespace {

/// The contents on the left, with a field that finds the sections that hold a phrase; the page on the right.
class Manual : public QDialog {
 public:
  explicit Manual(QWidget* parent) : QDialog(parent) {
    setObjectName("manual_window");
    setWindowTitle(tr("Manual"));
    resize(1060, 660);
    search_->setObjectName("manual_search");
    search_->setPlaceholderText(tr("Search the manual"));
    search_->setClearButtonEnabled(true);
    topics_->setObjectName("manual_pages");
    topics_->setFrameShape(QFrame::NoFrame);
    topics_->setHeaderHidden(true);
    topics_->setRootIsDecorated(false);
    topics_->setExpandsOnDoubleClick(false);
    topics_->setIndentation(14);
    topics_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    for (QWidget* side : std::initializer_list<QWidget*>{search_, topics_}) side->setFixedWidth(270);
    auto* grid = new QGridLayout(this);
    grid->addWidget(search_, 0, 0);
    grid->addWidget(topics_, 1, 0);
    grid->addWidget(page_, 0, 1, 2, 1);
    list_topics();

    connect(topics_, &QTreeWidget::currentItemChanged, this, &Manual::show_topic);
    // Only once the button is up, or the rows would move under the pointer.
    connect(topics_, &QTreeWidget::itemClicked, this, [this] { unfold(page_->source()); });
    connect(page_, &QTextBrowser::sourceChanged, this, &Manual::follow_page);
    connect(search_, &QLineEdit::textChanged, this, &Manual::search);
    connect(search_, &QLineEdit::returnPressed, this, &Manual::find_next);
    if (pages_.empty()) {
      page_->setPlainText(tr("The manual is not in %1.").arg(from_path(data_folder() / "docs")));
    } else {
      topics_->setCurrentItem(pages_.front());
    }
  }

  void turn_to(const QString& file_name) {
    if (QTreeWidgetItem* row = row_of(QUrl(file_name))) {
      search_->clear();
      page_->setSource(address_of(*row));
    }
  }

 private:
  static constexpr int address_role = Qt::UserRole;
  static constexpr int text_role = Qt::UserRole + 1;

  static QUrl address_of(const QTreeWidgetItem& row) { return row.data(0, address_role).toUrl(); }

  static void fill(QTreeWidgetItem& row, const Topic& topic, const QUrl& address) {
    row.setText(0, topic.title);
    row.setData(0, address_role, address);
    row.setData(0, text_role, topic.text);
  }

  /// Hides a row unless it, or one below it, holds the phrase. Returns whether it shows.
  static bool sift(QTreeWidgetItem& row, const QString& phrase) {
    bool shows = row.data(0, text_role).toString().contains(phrase, Qt::CaseInsensitive);
    for (int i = 0; i < row.childCount(); ++i) shows = sift(*row.child(i), phrase) || shows;
    row.setHidden(!shows);
    return shows;
  }

  void list_topics() {
    QTreeWidgetItem* part = topics_->invisibleRootItem();
    QFont bold = topics_->font();
    bold.setBold(true);
    for (const ManualPage& page : read_manual(from_path(data_folder() / "docs"))) {
      if (page.part != part->text(0)) {
        part = new QTreeWidgetItem(topics_, {page.part});
        part->setFont(0, bold);
        part->setFlags(Qt::ItemIsEnabled);
        part->setExpanded(true);
      }
      QUrl address = QUrl::fromLocalFile(page.file);
      fill(*pages_.emplace_back(new QTreeWidgetItem(part)), page.whole, address);
      if (page.part.isEmpty()) pages_.back()->setFont(0, bold);
      for (const Topic& section : page.sections) {
        address.setFragment(anchor_of(section.title));
        fill(*new QTreeWidgetItem(pages_.back()), section, address);
      }
    }
  }

  /// The row of a section, or else of its page; null if the contents do not list that.
  QTreeWidgetItem* row_of(const QUrl& address) const {
    for (QTreeWidgetItem* page : pages_) {
      if (address_of(*page).fileName() != address.fileName()) continue;
      for (int i = 0; i < page->childCount(); ++i) {
        if (address_of(*page->child(i)).fragment() == address.fragment()) return page->child(i);
      }
      return page;
    }
    return nullptr;
  }

  void show_topic(const QTreeWidgetItem* row) {
    if (is_following_ || row == nullptr || address_of(*row).isEmpty()) return;
    const QScopedValueRollback following(is_following_, true);
    page_->setSource(address_of(*row));
    find_in_section();
  }

  void follow_page(const QUrl& address) {
    if (is_following_) return;
    const QScopedValueRollback following(is_following_, true);
    unfold(address);
    topics_->setCurrentItem(row_of(address));
  }

  /// Shows the sections of the open page; during a search, of all pages.
  void unfold(const QUrl& open) {
    for (QTreeWidgetItem* page : pages_)
      page->setExpanded(!search_->text().isEmpty() || address_of(*page).fileName() == open.fileName());
  }

  void search(const QString& phrase) {
    for (int i = 0; i < topics_->topLevelItemCount(); ++i) sift(*topics_->topLevelItem(i), phrase);
    unfold(page_->source());
    const QTreeWidgetItem* open = row_of(page_->source().adjusted(QUrl::RemoveFragment));
    const auto first = std::ranges::find(pages_, false, &QTreeWidgetItem::isHidden);
    if (open != nullptr && open->isHidden() && first != pages_.end()) topics_->setCurrentItem(*first);
    find_in_section();
  }

  void find_in_section() {
    if (search_->text().isEmpty()) return;
    page_->setTextCursor(page_->start_of_section());
    find_next();
  }

  void find_next() {
    if (search_->text().isEmpty() || page_->find(search_->text())) return;
    page_->moveCursor(QTextCursor::Start);
    page_->find(search_->text());
  }

  QLineEdit* search_ = new QLineEdit;
  QTreeWidget* topics_ = new QTreeWidget;
  PageView* page_ = new PageView;
  std::vector<QTreeWidgetItem*> pages_;
  bool is_following_ = false;  ///< One of the list and the page is following the other, which must not answer back.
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
  add_page("tutorial", QObject::tr("&Tutorial"), {}, "tutorial.md");
  add_page("guide", QObject::tr("&Guide by Task"), {}, "guide.md");
  add_page("studio_help", QObject::tr("&Keys and Mouse"), {}, "studio.md");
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
