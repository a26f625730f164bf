#pragma once

#include <QAbstractItemModel>
#include <set>

#include "core/analysis/limbs.h"

namespace meristem::ui {

/// A plant's limbs, made ready to list.
struct ListedLimbs {
  PlantPtr plant;
  LimbOutline outline;
  std::string unit;
};

/// An outline of limbs for a tree view. It makes no items, so a million limbs cost nothing until they are opened.
class OutlineModel : public QAbstractItemModel {
 public:
  enum Column : std::uint8_t { name_column, length_column, volume_column, area_column, column_count };

  using QAbstractItemModel::QAbstractItemModel;

  void list(ListedLimbs limbs);
  const PlantPtr& plant() const { return limbs_.plant; }
  /// The limbs that start at these rows are struck out.
  void set_hidden(std::set<std::size_t> rows) { hidden_ = std::move(rows); }

  const LimbOutline::Limb& limb_at(const QModelIndex& index) const { return limbs_.outline.limbs[index.internalId()]; }
  /// Of the limb that starts at an organ; invalid if none does.
  QModelIndex index_of(std::size_t organ) const;

  QModelIndex index(int row, int column, const QModelIndex& parent) const override;
  QModelIndex parent(const QModelIndex& child) const override;
  int rowCount(const QModelIndex& parent) const override;
  int columnCount(const QModelIndex& /*parent*/) const override { return column_count; }
  QVariant data(const QModelIndex& index, int role) const override;
  QVariant headerData(int section, Qt::Orientation orientation, int role) const override;

 private:
  QModelIndex index_at(std::size_t place) const;

  ListedLimbs limbs_;
  std::set<std::size_t> hidden_;
};

}  // namespace meristem::ui
