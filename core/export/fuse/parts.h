#pragma once

#include "core/export/fuse/skin.h"

namespace meristem::fusing {

/// A skin's largest connected surface. Those of the voids within it are left out, which fills them.
Shape outer_surface(const Skin& skin);

using Strut = std::pair<Vec3f, Vec3f>;

/// The shortest lines that join all the bodies within a skin into one.
std::vector<Strut> struts_for(const Skin& skin, const Control& control);

}  // namespace meristem::fusing
