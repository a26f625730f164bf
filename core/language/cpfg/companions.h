#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <vector>

#include "core/model/model.h"

namespace meristem::cpfg {

/// The files that go with a model.
struct Companions {
  std::optional<std::filesystem::path> view;
  std::optional<std::filesystem::path> materials;
  std::map<int, std::filesystem::path> colour_maps;  ///< Each holds 256 colours; the first is number 1.
};

/// Finds them by the `cpfg` line of a file called `specifications`; else by the model's own stem; else as the only one
/// of their kind in the folder. The reader option `view` overrides that. Throws Error.
Companions find_companions(const Source& model, const OpenOptions& options, Diagnostics& diagnostics);

/// The colours that `;` and `,` choose from; none if there is no file for them. Throws Error.
std::vector<Material> read_palette(const Companions& companions);

}  // namespace meristem::cpfg
