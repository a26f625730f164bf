#pragma once

#include "core/base/control.h"
#include "core/plant/plant.h"

namespace meristem::python {

/// A column as NumPy takes it.
struct PackedColumn {
  std::string name;
  std::string unit;
  std::string type;  ///< "f8", "i8", or "S12" for UTF-8 that is padded to twelve bytes.
  std::string bytes;
  std::vector<std::string> words;  ///< If there are any, the column's numbers choose among them.
};

/// Those of write_organ_table, under the same names.
std::vector<PackedColumn> organ_columns(const Plant& plant, const Control& control);

}  // namespace meristem::python
