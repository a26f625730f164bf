#include "core/export/pictorial_writers.h"

namespace meristem {

std::span<const Writer> writers() {
  constexpr Writer::Takes mesh = {.detail = true, .unit = true, .up = true};
  static const std::vector<Writer> table = {
      {.extension = ".obj",
       .title = "OBJ mesh",
       .summary = "Opens almost everywhere. Its colours and textures are files beside it.",
       .takes = mesh,
       .is_pictorial = true,
       .write = write_obj},
      {.extension = ".glb",
       .title = "Binary glTF mesh",
       .summary = "One file with colours and textures, for Blender, the web and game engines.",
       .takes = mesh,
       .is_pictorial = true,
       .usual_unit = "m",
       .usual_up = UpAxis::y,
       .write = write_glb},
      {.extension = ".ply",
       .title = "PLY mesh",
       .summary = "A colour for each vertex, for MeshLab, CloudCompare and scripts.",
       .takes = mesh,
       .is_pictorial = true,
       .write = write_ply},
      {.extension = ".stl",
       .title = "STL mesh",
       .summary = "Plain triangles, for 3D printing and CAD.",
       .takes = mesh,
       .is_pictorial = true,
       .write = write_stl},
      {.extension = ".svg",
       .title = "SVG drawing",
       .summary = "A line drawing for figures, sharp at any size.",
       .takes = {.view = true},
       .is_pictorial = true,
       .write = write_svg},
  };
  return table;
}

}  // namespace meristem
