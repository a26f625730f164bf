#include "core/formats/open.h"
#include "core/import/formats.h"

namespace meristem {

std::span<const Format> formats() {
  static const std::vector<Format> table = {
      dtd_format(),
      ecophys_format(),
      mtg_format(),
      cylinder_format(),
  };
  return table;
}

}  // namespace meristem
