#pragma once

#include "core/language/lsys/draft.h"

namespace meristem::lsys {

/// Completes the draft's Drawing: the action of each symbol, and the meshes and textures that they name.
void bind_actions(Draft& draft);

}  // namespace meristem::lsys
