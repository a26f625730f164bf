#pragma once

#include "core/language/cpfg/expansion.h"
#include "core/language/cpfg/macros.h"
#include "core/model/model.h"

namespace meristem::cpfg {

struct Preprocessed {
  Expansion expansion;
  std::vector<Outline::Constant> constants;  ///< The file's own macros that stand for one number.
};

/// Applies `#define`, `#include` and `#if`, and drops comments. Includes stay inside `folder`. A macro named in
/// `options.constants` takes that value. Throws Error.
Preprocessed preprocess(const SourcePtr& source, const std::filesystem::path& folder, Macros macros,
                        const OpenOptions& options);

}  // namespace meristem::cpfg
