#include "core/export/export_job.h"

namespace meristem {

std::span<const Writer> writers() {
  static const std::vector<Writer> table = {};
  return table;
}

}  // namespace meristem
