// What the sheet shows, and how it follows the document.
#include "ui/sheet/sheet_model.h"

#include <QFont>

#include "ui/document/qt_text.h"
#include "ui/document/survey_edits.h"
#include "ui/theme/theme.h"

namespace meristem::ui {

QString column_help(sheet::Column column) {
  const QString helps[] = {
      QObject::tr("Name: any word. Delete removes the unit."),
      QObject::tr("Mother: the name of the unit that bears it. The first unit has none."),
      QObject::tr("Length. ~ marks an estimate, and Q3 is a row of three short shoots."),
      QObject::tr(
          "Position: the distance from the mother's base, or I2 for her second node from the tip. Empty is her tip."),
      QObject::tr("Angle to the mother, in degrees. With a dot under Other, it is the angle above the horizon."),
      QObject::tr("Direction around the mother: degrees clockwise from her upper side, or a class from R1 to R8."),
      QObject::tr("Diameter. ~ marks an estimate. Without one it is inferred, and left out of the volume."),
      QObject::tr("Leaves: their number."),
      QObject::tr(
          "Other fields: V continues the mother's axis, J3 is the age, E6 the internodes, F2 the fruits, K a bud.")};
  return helps[static_cast<std::size_t>(column)];
}

SheetModel::SheetModel(TextBuffer& buffer, const DoubtWatch& watch, QObject* parent)
    : QAbstractTableModel(parent), buffer_(buffer), document_(buffer.document()), watch_(watch) {
  connect(&document_, &Document::opened, this, [this] {
    working_.cancel();
    listing_ = {};
    is_stale_ = true;
    take(nullptr, Rows());
  });
  connect(&document_, &Document::source_changed, this, [this] {
    if (!is_editing_ && (is_branch_survey(document_) || text_sheet() != nullptr)) refresh();
  });
  connect(&document_, &Document::grown_plant_changed, this, [this] {
    if (!is_branch_survey(document_)) refresh();
  });
  connect(&buffer, &TextBuffer::state_changed, this, [this] { take(sheet_, std::nullopt); });
  connect(&watch, &DoubtWatch::changed, this, [this] { take(sheet_, std::nullopt); });
}

int SheetModel::rowCount(const QModelIndex& parent) const { return parent.isValid() ? 0 : rows_; }

int SheetModel::columnCount(const QModelIndex& parent) const { return parent.isValid() ? 0 : int{sheet::column_count}; }

QVariant SheetModel::data(const QModelIndex& cell, int role) const {
  const auto column = static_cast<sheet::Column>(cell.column());
  const bool is_number = column > sheet::Column::mother && column != sheet::Column::other;
  if (role == Qt::TextAlignmentRole) return (Qt::AlignVCenter | (is_number ? Qt::AlignRight : Qt::AlignLeft)).toInt();
  if (static_cast<std::size_t>(cell.row()) >= listed_.size()) {
    if (role == Qt::ForegroundRole) return colours().muted;
    return role == Qt::DisplayRole && column == sheet::Column::name ? tr("New…") : QVariant();
  }
  const std::size_t unit = listed_[cell.row()];
  if (const auto doubt = doubts_.find({unit, column}); doubt != doubts_.end()) {
    QColor tint = colours().warning;
    tint.setAlpha(70);
    QFont bold;
    bold.setBold(true);
    if (role == Qt::BackgroundRole) return tint;
    if (role == Qt::FontRole) return bold;
    if (role == Qt::ToolTipRole) return plain_tooltip(doubt->second);
    if (role == Qt::AccessibleDescriptionRole) return doubt->second;
  }
  if (role != Qt::DisplayRole && role != Qt::EditRole) return {};
  if (!last_row_ || last_row_->first != unit) last_row_.emplace(unit, sheet_->row(unit));
  const QString text = to_qt(last_row_->second[cell.column()]);
  const bool is_angle = column == sheet::Column::angle || column == sheet::Column::direction;
  return role == Qt::DisplayRole && is_angle && !text.isEmpty() && !text[0].isLetter() ? text + "°" : text;
}

QVariant SheetModel::headerData(int section, Qt::Orientation orientation, int role) const {
  if (orientation != Qt::Horizontal) return {};
  const bool is_sorted = listing_.sorted_by == static_cast<sheet::Column>(section);
  const QString arrow = !is_sorted ? "" : listing_.is_descending ? "↓" : "↑";
  if (role == Qt::DisplayRole) return to_qt(sheet::column_titles[section]) + arrow;
  if (role == Qt::TextAlignmentRole) return data(createIndex(0, section), role);
  return role == Qt::ToolTipRole && is_editable() ? column_help(static_cast<sheet::Column>(section)) : QVariant();
}

Qt::ItemFlags SheetModel::flags(const QModelIndex& cell) const {
  const bool takes_text =
      is_editable() && (static_cast<std::size_t>(cell.row()) < listed_.size() || cell.column() == 0);
  return Qt::ItemIsEnabled | Qt::ItemIsSelectable | (takes_text ? Qt::ItemIsEditable : Qt::NoItemFlags);
}

void SheetModel::sort(int column, Qt::SortOrder order) {
  listing_.sorted_by = column < 0 ? std::nullopt : std::optional(static_cast<sheet::Column>(column));
  listing_.is_descending = order == Qt::DescendingOrder;
  emit headerDataChanged(Qt::Horizontal, 0, columnCount() - 1);
  needs_listing_ = true;
  refresh();
}

void SheetModel::set_filter(const QString& filter) {
  listing_.filter = filter.toStdString();
  needs_listing_ = true;
  refresh();
}

void SheetModel::set_wanted(bool is_wanted) {
  is_wanted_ = is_wanted;
  if (is_wanted && is_stale_) refresh();
}

QString SheetModel::unit() const { return sheet_ ? to_qt(unit_in_force(document_, *sheet_)) : QString(); }

void SheetModel::refresh() {
  is_stale_ = true;
  if (!is_wanted_ || !is_survey(document_)) return working_.cancel();
  const SourcePtr text = is_branch_survey(document_) ? document_.source() : nullptr;
  const auto earlier = std::dynamic_pointer_cast<const sheet::TextSheet>(sheet_);
  const auto work = [text, earlier, plant = document_.grown_plant(), listing = listing_,
                     kept = needs_listing_ || !sheet_ ? std::nullopt : std::optional(units())](const Control& control) {
    const SheetPtr made = !text     ? SheetPtr(std::make_shared<sheet::PlantSheet>(plant))
                          : earlier ? std::make_shared<sheet::TextSheet>(text, *earlier, control)
                                    : std::make_shared<sheet::TextSheet>(text, control);
    return std::pair(made, kept == made->size() ? std::nullopt : std::optional(listed_rows(*made, listing, control)));
  };
  working_.run(work, [this](std::pair<SheetPtr, std::optional<Rows>> made) {
    is_stale_ = needs_listing_ = false;
    take(std::move(made.first), std::move(made.second));
  });
}

// Rows come and go at the end only. A reset would close the cell that is being typed in, and lose the scrolling.
void SheetModel::take(SheetPtr sheet, std::optional<Rows> listed) {
  sheet_ = std::move(sheet);
  last_row_.reset();
  if (listed) listed_ = std::move(*listed);
  place_doubts();
  const int rows = static_cast<int>(listed_.size()) + (is_editable() ? 1 : 0);
  if (rows > rows_) {
    beginInsertRows({}, rows_, rows - 1);
    rows_ = rows;
    endInsertRows();
  } else if (rows < rows_) {
    beginRemoveRows({}, rows, rows_ - 1);
    rows_ = rows;
    endRemoveRows();
  }
  emit refreshed(listed.has_value());
}

sheet::Column SheetModel::column_about(const Doubt& doubt) {
  return doubt.about == Doubt::About::diameter ? sheet::Column::diameter
         : doubt.about == Doubt::About::length ? sheet::Column::length
                                               : sheet::Column::angle;
}

void SheetModel::place_doubts() {
  doubts_.clear();
  if (!sheet_ || watch_.doubts().listed.empty()) return;
  const Plant& plant = *watch_.plant();
  const sheet::TextSheet* text = text_sheet();
  const TextShift shift(*plant.sources[0], text != nullptr ? *text->source() : *plant.sources[0]);
  for (const Doubt& doubt : watch_.doubts().listed) {
    const auto unit = text != nullptr ? text->row_at(shift(doubt.note.span).begin) : unit_of(plant, doubt.organ);
    if (unit) doubts_[{*unit, column_about(doubt)}] = as_sentence(doubt.note.message);
  }
}

std::optional<std::size_t> SheetModel::unit_of(const Plant& plant, std::size_t organ) const {
  if (!sheet_ || plant.sources.empty()) return std::nullopt;
  if (const sheet::TextSheet* text = text_sheet()) {
    const Span line = plant.origins[plant.organs[organ].origin].made;
    return text->row_at(TextShift(*plant.sources[0], *text->source())(line).begin);
  }
  const auto& table = static_cast<const sheet::PlantSheet&>(*sheet_);
  const auto same = same_organ(plant, organ, *table.plant());
  return same ? table.row_of(*same) : std::nullopt;
}

int SheetModel::row_of(const Plant& plant, std::size_t organ) const {
  const auto unit = unit_of(plant, organ);
  const auto found = unit ? std::find(listed_.begin(), listed_.end(), *unit) : listed_.end();
  return found == listed_.end() ? -1 : static_cast<int>(found - listed_.begin());
}

std::optional<std::size_t> SheetModel::organ_at(int row) const {
  if (static_cast<std::size_t>(row) >= listed_.size()) return std::nullopt;
  if (const sheet::TextSheet* text = text_sheet()) {
    const auto organs = organs_from(*document_.plant(), {text->source(), text->line(listed_[row]).begin}, {});
    return organs.empty() ? std::nullopt : std::optional<std::size_t>(organs.front());
  }
  const auto& table = static_cast<const sheet::PlantSheet&>(*sheet_);
  return same_organ(*table.plant(), table.organ_of(listed_[row]), *document_.plant());
}

}  // namespace meristem::ui
