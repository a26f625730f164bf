#include <QDir>
#include <QLineEdit>
#include <QMenu>
#include <QMenuBar>
#include <QRegularExpression>
#include <QTextBlock>
#include <QTextBrowser>
#include <QTreeWidget>

#include "tests/ui/support/studio_test.h"
#include "ui/help/contents.h"

namespace meristem::test {
namespace {

class Help : public StudioTest {
 protected:
  QTextBrowser& page() { return find<QTextBrowser>("manual_page"); }
  QTreeWidget& topics() { return find<QTreeWidget>("manual_pages"); }

  QTreeWidgetItem& topic(const QString& title) {
    const auto found = topics().findItems(title, Qt::MatchExactly | Qt::MatchRecursive);
    if (found.isEmpty()) throw std::runtime_error("no topic " + title.toStdString());
    return *found.front();
  }

  void click(QTreeWidgetItem& row) {
    topics().scrollToItem(&row);
    QTest::mouseClick(topics().viewport(), Qt::LeftButton, {}, topics().visualItemRect(&row).center());
  }

  /// The first line in sight.
  QString top_line() { return page().cursorForPosition({40, 8}).block().text(); }

  /// Whether a path such as {"File", "Save"} leads through the menus.
  bool has_menu_entry(const QStringList& path) {
    QList<QAction*> choices = window().menuBar()->actions();
    for (const QString& name : path) {
      const auto found = std::ranges::find(
          choices, name, [](const QAction* action) { return action->text().remove('&').remove(QChar(u'…')); });
      if (found == choices.end()) return false;
      const QMenu* menu = QMenu::menuInAction(*found);
      choices = menu != nullptr ? menu->actions() : QList<QAction*>();
    }
    return true;
  }
};

TEST_F(Help, OpensOnTheContentsAndEachEntryOnItsPage) {
  for (const auto& [action, file] : {std::pair("manual", "contents.md"),
                                     {"tutorial", "tutorial.md"},
                                     {"guide", "guide.md"},
                                     {"language_help", "language.md"},
                                     {"studio_help", "studio.md"}}) {
    trigger(action);
    EXPECT_EQ(page().source().fileName(), file);
  }
  EXPECT_EQ(topics().currentItem()->parent()->text(0), "Reference");
}

TEST_F(Help, TheListAndThePageFollowEachOther) {
  trigger("guide");
  click(topic("Measure a plant"));
  EXPECT_EQ(top_line(), "Measure a plant");

  page().setSource(page().source().resolved(QUrl("surveys.md#the-sheet")));
  EXPECT_EQ(top_line(), "The sheet");
  EXPECT_EQ(topics().currentItem(), &topic("The sheet"));
  EXPECT_TRUE(topic("Branch surveys").isExpanded());
  EXPECT_FALSE(topic("Measure a plant").parent()->isExpanded());

  click(topic("The rule language"));
  click(topic("Limits"));
  EXPECT_EQ(page().source().fileName(), "limits.md");
  EXPECT_EQ(topics().selectedItems(), QList{&topic("Limits")});
  EXPECT_FALSE(topic("The rule language").isExpanded());
}

TEST_F(Help, EveryPageShowsEachOfItsSections) {
  trigger("manual");
  for (const ui::ManualPage& each : ui::read_manual(ui::from_path(project_file("docs")))) {
    page().setSource(QUrl::fromLocalFile(each.file));
    const QStringList lines = page().toPlainText().split('\n');
    for (const ui::Topic& section : each.sections)
      EXPECT_TRUE(lines.contains(section.title)) << section.title.toStdString();
  }
}

TEST_F(Help, ABarInATableLosesItsBackslash) {
  trigger("language_help");
  EXPECT_TRUE(page().toPlainText().contains("&& || !"));
}

TEST_F(Help, ASearchListsTheSectionsThatHoldThePhrase) {
  trigger("manual");
  QTest::keyClicks(&find<QLineEdit>("manual_search"), "tropism");
  EXPECT_EQ(page().textCursor().selectedText().toLower(), "tropism");
  EXPECT_TRUE(topic("Measures").isHidden());
  EXPECT_TRUE(topic("Formulas").isHidden());
  ASSERT_FALSE(topic("Tropism").isHidden());
  topics().setCurrentItem(&topic("Tropism"));
  EXPECT_EQ(page().textCursor().block().text(), "Tropism");
}

TEST_F(Help, EveryMenuPathInTheManualExists) {
  const QRegularExpression menu_path(R"(\*\*(\w+ > [^*]+)\*\*)");
  int checked = 0;
  for (const ui::ManualPage& each : ui::read_manual(ui::from_path(project_file("docs")))) {
    for (auto matches = menu_path.globalMatch(each.whole.text); matches.hasNext(); ++checked) {
      const QString path = matches.next().captured(1);
      EXPECT_TRUE(has_menu_entry(path.split(" > "))) << path.toStdString();
    }
  }
  EXPECT_GT(checked, 15);
}

}  // namespace
}  // namespace meristem::test
