#pragma once

#include "ui/measures/plots.h"
#include "ui/measures/value_list.h"

namespace meristem::ui {

/// The measures of one plant, or those of two with their differences.
class SummaryList : public ValueList {
 public:
  SummaryList();
  /// `names` has one for each of the totals.
  void show_totals(const std::vector<Totals>& totals, const QStringList& names);
};

}  // namespace meristem::ui
