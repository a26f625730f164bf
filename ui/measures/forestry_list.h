#pragma once

#include "core/analysis/forestry.h"
#include "ui/measures/value_list.h"

namespace meristem::ui {

/// Columns: measure, a value for each plant, unit. The roots' orders follow the other measures.
Table forestry_side_by_side(const std::vector<Forestry>& plants, const QStringList& names);

/// The foresters' measures of one plant, or of two.
class ForestryList : public ValueList {
 public:
  ForestryList() : ValueList("forestry") {}

  void show_table(const Table& table);
};

}  // namespace meristem::ui
