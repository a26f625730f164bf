#pragma once

#include "core/export/export_job.h"

/// The writers of a plant's looks. Use them through export_plant.
namespace meristem {

void write_obj(ExportJob& job);
void write_glb(ExportJob& job);
void write_ply(ExportJob& job);
void write_stl(ExportJob& job);
void write_svg(ExportJob& job);

}  // namespace meristem
