#pragma once

#include "core/growth/blueprint.h"
#include "core/model/model.h"

namespace meristem::lsys {

/// Nothing after an error. `axiom`, unless it is empty, takes the place of the file's own.
std::optional<Blueprint> read_blueprint(const SourcePtr& source, const std::string& axiom, const OpenOptions& options,
                                        Diagnostics& diagnostics);

}  // namespace meristem::lsys
