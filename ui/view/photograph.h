#pragma once

#include <filesystem>

#include "core/picture/figure.h"
#include "ui/view/picture.h"

/// The work of exporting pictures. It runs on a worker thread, and throws Cancelled or Error.
namespace meristem::ui {

/// The view as it stood when an export was asked for.
struct Photograph {
  render::Renderer* renderer;
  SavedView view;
  std::string name;
  Stage present, grown;
  StageSource growth;
  GrownExtent extent;
  Paths inputs;  ///< The files that it must not replace.
};

struct Filming {
  int frames;
  int frames_per_second;
};

QImage take_picture(const Photograph& photograph, const Control& control);
void save_picture(const Photograph& photograph, const std::filesystem::path& path, const Control& control);
/// From time 0 to the timeline's end, with a still camera. `path` names a movie, as for open_movie().
void save_growth(const Photograph& photograph, const Filming& filming, const std::filesystem::path& path,
                 const Control& control);

}  // namespace meristem::ui
