#pragma once

#include <QDir>
#include <QString>
#include <vector>

namespace meristem::ui {

/// A page of the manual, or one of its sections.
struct Topic {
  QString title;
  QString text;  ///< All of it, on one line, for searching.
};

struct ManualPage {
  QString part;  ///< The heading under which the contents list it.
  QString file;
  Topic whole;
  std::vector<Topic> sections;
};

/// The page contents.md of `folder`, and then the pages that it lists, in its order. Missing ones are left out.
std::vector<ManualPage> read_manual(const QDir& folder);

/// What a link writes after `#` to reach a heading.
QString anchor_of(const QString& heading);

}  // namespace meristem::ui
