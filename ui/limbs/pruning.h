#pragma once

#include "core/model/format.h"

namespace meristem::ui {

/// Whether the format gives each unit a line of its own, so that a limb can be cut from its text.
bool can_prune(const Format& format);

/// The text of a grown plant without the lines of a limb. It is read again under `options`, and Error is thrown unless
/// all else then stands just as it did.
std::string pruned_text(const Plant& plant, std::size_t start, const OpenOptions& options);

}  // namespace meristem::ui
