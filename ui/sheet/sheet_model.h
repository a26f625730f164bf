#pragma once

#include <QAbstractTableModel>
#include <map>

#include "core/import/sheet/revision.h"
#include "ui/document/text_buffer.h"
#include "ui/sheet/doubt_watch.h"

namespace meristem::ui {

/// The open survey as a table. It holds no cells: each is read from the text when it is shown, and an edit goes to the
/// text. If that can be edited, a last, empty row takes a new unit.
class SheetModel : public QAbstractTableModel {
  Q_OBJECT

 public:
  SheetModel(TextBuffer& buffer, const DoubtWatch& watch, QObject* parent);

  int rowCount(const QModelIndex& parent = {}) const override;
  int columnCount(const QModelIndex& parent = {}) const override;
  QVariant data(const QModelIndex& cell, int role) const override;
  QVariant headerData(int section, Qt::Orientation orientation, int role) const override;
  Qt::ItemFlags flags(const QModelIndex& cell) const override;
  bool setData(const QModelIndex& cell, const QVariant& value, int role) override;
  /// A negative column gives the file's order. Rows keep their places while they are edited.
  void sort(int column, Qt::SortOrder order) override;

  void set_filter(const QString& filter);
  /// It follows the document only while it is wanted.
  void set_wanted(bool is_wanted);
  bool is_current() const { return !is_stale_; }
  bool is_editable() const { return text_sheet() != nullptr && buffer_.is_editable(); }
  std::size_t units() const { return sheet_ ? sheet_->size() : 0; }
  std::size_t listed_units() const { return listed_.size(); }
  QString unit() const;

  /// Each is one undo step, and ends in said().
  void paste(const QString& cells, const QModelIndex& at);
  /// A unit whose name is among the cells goes altogether.
  void clear(const QItemSelection& cells);
  void set_unit(const QString& unit);

  /// The row that shows an organ, or -1.
  int row_of(const Plant& plant, std::size_t organ) const;
  /// The organ of the document's plant that a row shows.
  std::optional<std::size_t> organ_at(int row) const;
  static sheet::Column column_about(const Doubt& doubt);

 signals:
  /// `is_relisted` if rows may have changed their places.
  void refreshed(bool is_relisted);
  void said(const QString& message, bool is_fault);

 private:
  using SheetPtr = std::shared_ptr<const sheet::Sheet>;
  using Rows = std::vector<std::uint32_t>;

  const sheet::TextSheet* text_sheet() const { return dynamic_cast<const sheet::TextSheet*>(sheet_.get()); }
  std::optional<std::size_t> unit_of(const Plant& plant, std::size_t organ) const;
  void refresh();
  void catch_up();
  void take(SheetPtr sheet, std::optional<Rows> listed);
  void place_doubts();
  /// Runs an edit on the sheet of the text as it stands, and says its result or its fault.
  bool edit(const std::function<QString(const sheet::TextSheet&)>& change);
  bool revise(const std::function<QString(sheet::Revision&)>& change);

  TextBuffer& buffer_;
  Document& document_;
  const DoubtWatch& watch_;
  SheetPtr sheet_;
  sheet::Listing listing_;
  Rows listed_;
  int rows_ = 0;
  std::map<std::pair<std::size_t, sheet::Column>, QString> doubts_;  ///< By the sheet's own rows.
  mutable std::optional<std::pair<std::size_t, sheet::Row>> last_row_;
  bool is_wanted_ = false, is_stale_ = true, needs_listing_ = true, is_editing_ = false;
  LatestJob working_{this};
};

/// What a column holds, and what may be typed in it.
QString column_help(sheet::Column column);

}  // namespace meristem::ui
