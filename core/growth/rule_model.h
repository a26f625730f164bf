#pragma once

#include "core/growth/blueprint.h"
#include "core/model/model.h"

namespace meristem {

/// The model that grows by a blueprint's rules. `cache_bytes` bounds the memory in which it keeps earlier steps.
ModelPtr make_rule_model(Blueprint blueprint, std::size_t cache_bytes);

}  // namespace meristem
