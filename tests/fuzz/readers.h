#pragma once

#include "core/base/control.h"
#include "core/base/source.h"

/// These throw Finding, and may throw Error and Cancelled.
namespace meristem::fuzz {

/// Hands a file to the readers that its extension stands for, and uses what they give.
void exercise(const SourcePtr& source, const Control& control);

/// Opens, grows, measures and exports. With no `format`, the file's name and content choose one.
void exercise_model(const SourcePtr& source, const Control& control, const std::string& format = {});

}  // namespace meristem::fuzz
