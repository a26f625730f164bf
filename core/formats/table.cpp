#include "core/formats/open.h"

namespace meristem {

std::span<const Format> formats() {
  static const std::vector<Format> table = {};
  return table;
}

}  // namespace meristem
