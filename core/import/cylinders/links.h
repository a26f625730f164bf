#pragma once

#include "core/model/model.h"

namespace meristem::cylinders {

/// How the rows of a table refer to each other. A list is empty if the table lacks that column.
struct Links {
  std::vector<std::string> ids, parents, extensions;
  std::vector<double> orders;
};

/// An id in the one spelling that is compared: 7.0 and 07 are both "7". Empty if the cell has none.
std::string plain_id(std::string_view cell);

/// Sets the parents and the orders, and puts parents first.
void link_cylinders(Plant& plant, const Links& links, const Control& control, Diagnostics& diagnostics);

}  // namespace meristem::cylinders
