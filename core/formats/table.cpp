#include "core/formats/open.h"
#include "core/import/formats.h"
#include "core/language/cpfg/format.h"
#include "core/language/lsys/format.h"
#include "core/language/sdl/format.h"
#include "core/language/treejs/format.h"

namespace meristem {

std::span<const Format> formats() {
  static const std::vector<Format> table = {
      lsys_format(),     dtd_format(),  ecophys_format(), mtg_format(),
      cylinder_format(), cpfg_format(), sdl_format(),     treejs_format(),
  };
  return table;
}

}  // namespace meristem
