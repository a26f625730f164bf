#pragma once

#include "core/formats/kept_options.h"

namespace meristem::ui {

class MainWindow;

/// Changes one view of a file's sidecar, or its reader options if `view` is empty. A sidecar that is left with nothing
/// is removed. For a sample, or where the folder cannot be written, the studio's own stand-in is changed instead. Says
/// so in the status bar, and complains if that fails too.
void keep_section(MainWindow& window, const std::filesystem::path& file, const std::string& view,
                  const SidecarLines& lines);

void keep_reader_options(MainWindow& window, const std::filesystem::path& file, const OptionValues& options);

}  // namespace meristem::ui
