#pragma once

#include <optional>

#include "core/base/source.h"
#include "core/turtle/drawing.h"

/// The files behind `~`. Their readers throw Error.
namespace meristem::cpfg {

/// Bezier patches. `strips` overrides the file's own precision.
Stamp read_surface(const Source& source, double scale, std::optional<std::pair<int, int>> strips);

/// A vertex on each line, three to a triangle: position, normal, and perhaps texture coordinates.
Stamp read_triangle_surface(const Source& source, double scale);

}  // namespace meristem::cpfg
