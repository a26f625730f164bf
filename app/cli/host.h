#pragma once

#include <sstream>

#include "core/model/model.h"

namespace meristem::cli {

/// Stands in for the terminal and for the verb's files, when another program runs a verb on what it holds in memory.
struct Host {
  struct Held {
    ModelPtr model;  ///< Null for a file that is to be read as usual.
    SourcePtr source;
  };

  std::vector<Held> files;  ///< In the order of the verb's.
  std::ostringstream out;
  Diagnostics said;
  PlantPtr plant;  ///< If the verb makes one, such as a plant with its light.
};

}  // namespace meristem::cli
