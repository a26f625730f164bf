#pragma once

#include "core/model/format.h"

namespace meristem {

/// The skeleton description language.
Format sdl_format();

}  // namespace meristem
