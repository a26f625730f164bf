#pragma once

#include "core/model/format.h"

namespace meristem {

/// Meristem's own rule language.
Format lsys_format();

/// Reads a file of rules to be grown from `axiom` instead of its own: a leaf for a survey, say. Null after an error.
ModelPtr read_lsys_from(const SourcePtr& source, const std::string& axiom, const OpenOptions& options,
                        Diagnostics& diagnostics);

}  // namespace meristem
