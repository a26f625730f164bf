#pragma once

#include "core/export/mesh/mesh_export.h"

namespace meristem {

/// Names that are safe in an OBJ: one word each, and all different.
struct MaterialLibrary {
  std::string file;
  std::vector<std::string> materials;  ///< For each of the plant's; empty where the mesh does not use it.
};

/// Writes the MTL file, and the textures that it names, beside the job's file.
MaterialLibrary write_mtl(ExportJob& job, const Tessellation& tessellation);

}  // namespace meristem
