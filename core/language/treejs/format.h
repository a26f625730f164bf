#pragma once

#include "core/model/format.h"

namespace meristem {

/// The rule sets of the tree.js library.
Format treejs_format();

}  // namespace meristem
