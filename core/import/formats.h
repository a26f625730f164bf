#pragma once

#include "core/model/format.h"

/// The formats of plants that were measured or simulated elsewhere.
namespace meristem {

Format dtd_format();
Format ecophys_format();
Format mtg_format();
Format cylinder_format();

}  // namespace meristem
