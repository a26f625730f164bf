#pragma once

#include "app/cli/job.h"
#include "app/cli/light_flags.h"
#include "core/picture/ray_tracer.h"
#include "core/view/look.h"

namespace meristem::cli {

/// Takes the pictures of one run of `render`, as its flags ask.
class Photographer {
 public:
  /// Throws UsageError.
  Photographer(Job& job, bool is_movie);

  /// Fixes the camera, the ground and the meaning of the colours by the grown plant, and returns it dressed.
  PlantPtr frame(const PlantPtr& grown);
  /// With the colours that were asked for, and without the organs to hide.
  ShownPlant dressed(const PlantPtr& plant, const Control& control) const;
  Image trace(const Plant& shown, const Control& control) const;
  /// Says what the colours mean, unless they are the plant's own.
  void print_legend() const;

 private:
  void check_attribute(const Plant& plant);

  Job& job_;
  PictureOptions options_;
  std::optional<Camera> turned_;
  Look look_;
  LightRequest light_;
  bool measures_light_ = false;
  Camera camera_;
  Legend legend_;
};

}  // namespace meristem::cli
