#include "ui/limbs/outline_model.h"

#include <QFont>

#include "core/analysis/measures.h"
#include "ui/document/qt_text.h"

namespace meristem::ui {
namespace {

constexpr int dimension_of_column[] = {0, 1, 3, 2};

QVariant alignment_of(int column) {
  return static_cast<int>(Qt::AlignVCenter | (column == OutlineModel::name_column ? Qt::AlignLeft : Qt::AlignRight));
}

}  // namespace

void OutlineModel::list(ListedLimbs limbs) {
  beginResetModel();
  limbs_ = std::move(limbs);
  endResetModel();
}

QModelIndex OutlineModel::index_at(std::size_t place) const {
  const auto& limbs = limbs_.outline.limbs;
  const std::size_t first = limbs[place].bearer == no_parent ? 0 : limbs[limbs[place].bearer].first_lateral;
  return createIndex(static_cast<int>(place - first), 0, place);
}

QModelIndex OutlineModel::index_of(std::size_t organ) const {
  const auto& limbs = limbs_.outline.limbs;
  const auto found = std::ranges::find(limbs, organ, &LimbOutline::Limb::row);
  return found == limbs.end() ? QModelIndex() : index_at(found - limbs.begin());
}

QModelIndex OutlineModel::index(int row, int column, const QModelIndex& parent) const {
  if (!hasIndex(row, column, parent)) return {};
  return createIndex(row, column, static_cast<quintptr>(row) + (parent.isValid() ? limb_at(parent).first_lateral : 0));
}

QModelIndex OutlineModel::parent(const QModelIndex& child) const {
  return !child.isValid() || limb_at(child).bearer == no_parent ? QModelIndex() : index_at(limb_at(child).bearer);
}

int OutlineModel::rowCount(const QModelIndex& parent) const {
  if (parent.column() > 0) return 0;
  return static_cast<int>(parent.isValid() ? limb_at(parent).laterals : limbs_.outline.stems);
}

QVariant OutlineModel::data(const QModelIndex& index, int role) const {
  if (!index.isValid()) return {};
  const LimbOutline::Limb& limb = limb_at(index);
  const Plant& plant = *limbs_.plant;
  if (role == Qt::TextAlignmentRole) return alignment_of(index.column());
  if (role == Qt::FontRole && hidden_.contains(limb.row)) {
    QFont struck;
    struck.setStrikeOut(true);
    return struck;
  }
  if (role == Qt::ToolTipRole) {
    return plain_tooltip(tr("%1: order %2, with %3 laterals")
                             .arg(to_qt(limb_name(plant, limb.row)), QString::number(plant.organs[limb.row].order),
                                  QString::number(limb.laterals)));
  }
  if (role != Qt::DisplayRole) return {};
  if (index.column() == name_column) return to_qt(plant.name_of(limb.row));
  const double values[] = {0, limb.borne.length, limb.borne.volume, limb.borne.leaf_area};
  const double scale = std::pow(unit_ratio(plant.unit, limbs_.unit), dimension_of_column[index.column()]);
  constexpr double least_shown = 1e-4;  // Smaller ones would stand out from the column with an exponent.
  const double value = values[index.column()] * scale;
  return value > 0 && value < least_shown ? "< " + to_qt(readable(least_shown)) : to_qt(readable(value));
}

QVariant OutlineModel::headerData(int section, Qt::Orientation /*orientation*/, int role) const {
  if (role == Qt::TextAlignmentRole) return alignment_of(section);
  if (role == Qt::ToolTipRole)
    return section == name_column ? QVariant() : tr("Summed over the limb and all its twigs. Click to sort by it");
  if (role != Qt::DisplayRole) return {};
  const QString titles[] = {tr("Limb"), tr("All wood"), tr("Volume"), tr("Leaves")};
  const std::string unit = power_of_unit(limbs_.unit, dimension_of_column[section]);
  return unit.empty() ? titles[section] : titles[section] + "\n(" + to_qt(unit) + ')';
}

}  // namespace meristem::ui
