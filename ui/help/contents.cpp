#include "ui/help/contents.h"

#include <QFile>
#include <QRegularExpression>
#include <QStringList>

namespace meristem::ui {
namespace {

QStringList lines_in(const QString& path) {
  QFile file(path);
  return file.open(QIODevice::ReadOnly | QIODevice::Text) ? QString::fromUtf8(file.readAll()).split('\n')
                                                          : QStringList();
}

void add_page(std::vector<ManualPage>& pages, const QDir& folder, const QString& name, const QString& part,
              const QString& title) {
  const QStringList lines = lines_in(folder.filePath(name));
  if (lines.isEmpty()) return;
  ManualPage page{part, folder.filePath(name), {title, lines.join(' ').simplified()}, {}};
  bool is_example = false;
  for (const QString& line : lines) {
    if (line.startsWith("```")) is_example = !is_example;
    if (!is_example && line.startsWith("## ")) page.sections.push_back({line.sliced(3).remove('`'), {}});
    if (!page.sections.empty() && !line.isEmpty()) page.sections.back().text += line.simplified() + ' ';
  }
  pages.push_back(std::move(page));
}

}  // namespace

std::vector<ManualPage> read_manual(const QDir& folder) {
  std::vector<ManualPage> pages;
  add_page(pages, folder, "contents.md", {}, QObject::tr("Contents"));
  if (pages.empty()) return pages;
  pages.front().sections.clear();  // They are the parts.

  const QRegularExpression entry(R"(^- \[(.+?)\]\(([\w-]+\.md)\))");
  QString part;
  for (const QString& line : lines_in(pages.front().file)) {
    if (line.startsWith("## ")) part = line.sliced(3);
    if (const auto match = entry.match(line); match.hasMatch())
      add_page(pages, folder, match.captured(2), part, match.captured(1));
  }
  return pages;
}

QString anchor_of(const QString& heading) {
  return heading.toLower().remove(QRegularExpression(R"([^\w -])")).replace(' ', '-');
}

}  // namespace meristem::ui
