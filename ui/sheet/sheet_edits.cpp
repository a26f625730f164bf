// How the sheet changes the text.
#include <QItemSelection>
#include <QScopedValueRollback>

#include "core/base/text.h"
#include "ui/document/qt_text.h"
#include "ui/document/survey_edits.h"
#include "ui/sheet/sheet_model.h"

namespace meristem::ui {

// The next keystroke may already be for the next cell, so the sheet cannot wait for a job.
void SheetModel::catch_up() {
  if (text_sheet()->source() == document_.source()) return;
  const auto now = std::make_shared<sheet::TextSheet>(document_.source(), *text_sheet());
  std::optional<Rows> listed;
  if (now->size() < units()) {
    listed = listed_rows(*now, listing_);
  } else {
    // New units stay in sight, whatever the filter says.
    for (std::size_t unit = units(); unit < now->size(); ++unit) listed_.push_back(static_cast<std::uint32_t>(unit));
  }
  working_.cancel();
  is_stale_ = false;
  take(now, std::move(listed));
  if (needs_listing_) refresh();
}

bool SheetModel::edit(const std::function<QString(const sheet::TextSheet&)>& change) {
  try {
    if (text_sheet() == nullptr)
      throw Error({}, "only a .dtd survey can be changed in the sheet", "File > Export makes one of any plant");
    const std::size_t before = units();
    catch_up();
    if (units() != before) throw Error({}, "the text has just changed, so nothing was done");
    const SheetPtr kept = sheet_;
    const QScopedValueRollback editing(is_editing_, true);
    const QString result = change(*text_sheet());
    if (is_branch_survey(document_)) catch_up();
    emit said(result, false);
    return true;
  } catch (const Error& error) {
    emit said((as_sentence(error.diagnostic().message) + ' ' + as_sentence(error.diagnostic().hint)).trimmed(), true);
    return false;
  }
}

bool SheetModel::revise(const std::function<QString(sheet::Revision&)>& change) {
  return edit([&](const sheet::TextSheet& text) {
    sheet::Revision revision(text);
    QString result = change(revision);
    if (const auto made = revision.edit()) apply_edit(buffer_, *made);
    return result;
  });
}

bool SheetModel::setData(const QModelIndex& cell, const QVariant& value, int role) {
  const sheet::Entries entries{{static_cast<sheet::Column>(cell.column()), value.toString().trimmed().toStdString()}};
  const bool is_new = static_cast<std::size_t>(cell.row()) >= listed_.size();
  if (role != Qt::EditRole || (is_new && entries.begin()->second.empty())) return false;
  return revise([&](sheet::Revision& revision) {
    is_new ? revision.add(entries) : revision.change(listed_[cell.row()], entries);
    return QString();
  });
}

void SheetModel::paste(const QString& cells, const QModelIndex& at) {
  edit([&](const sheet::TextSheet& text) {
    const std::size_t first = std::min(static_cast<std::size_t>(at.row()), listed_.size());
    const auto column = first < listed_.size() ? static_cast<sheet::Column>(at.column()) : sheet::Column::name;
    return paste_cells(buffer_, text, cells, {std::span(listed_).subspan(first), column});
  });
}

void SheetModel::clear(const QItemSelection& cells) {
  revise([&](sheet::Revision& revision) {
    std::map<std::size_t, sheet::Entries> cleared;
    for (const QItemSelectionRange& range : cells) {
      for (int row = range.top(); row <= range.bottom() && row < std::ssize(listed_); ++row) {
        for (int column = range.left(); column <= range.right(); ++column)
          cleared[listed_[row]][static_cast<sheet::Column>(column)] = "";
      }
    }
    std::size_t removed = 0;
    for (const auto& [unit, entries] : cleared) {
      const bool goes = entries.contains(sheet::Column::name);
      goes ? revision.remove(unit) : revision.change(unit, entries);
      removed += goes ? 1 : 0;
    }
    return removed == 0   ? QString()
           : removed == 1 ? tr("Removed 1 unit. Ctrl+Z brings it back.")
                          : tr("Removed %1 units. Ctrl+Z brings them back.").arg(to_qt(with_thousands(removed)));
  });
}

void SheetModel::set_unit(const QString& unit) {
  const bool is_set = revise([&](sheet::Revision& revision) {
    revision.set_unit(unit.toStdString());
    return tr("The same numbers are now read in %1, and the text says so.").arg(unit);
  });
  if (is_set) document_.set_reader_option("unit", "");
}

}  // namespace meristem::ui
