#pragma once

#include "core/view/look.h"

namespace meristem {

inline bool hides_limbs(const Look& look) { return !look.hidden_limbs.empty() || !look.only_limb.empty(); }

/// Flags what the look's limbs hide of `plant`, in `copy`, whose first rows are the same. A limb that the plant does
/// not have, or not yet, hides nothing; as the only limb it leaves nothing.
void hide_limbs(const Plant& plant, const Look& look, Plant& copy);

}  // namespace meristem
