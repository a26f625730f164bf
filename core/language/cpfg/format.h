#pragma once

#include "core/model/format.h"

namespace meristem {

/// The models of cpfg, the simulator of the Virtual Laboratory.
Format cpfg_format();

}  // namespace meristem
