#pragma once

#include "app/cli/arguments.h"
#include "app/cli/verb.h"
#include "core/light/interception.h"

namespace meristem::cli {

/// The flags that place the sun and set the sky, which `light` and `render` share.
std::vector<Flag> light_flags();

/// What those flags ask for. It is read before the file is, so that a mistake shows at once.
class LightRequest {
 public:
  /// Throws UsageError.
  explicit LightRequest(const Arguments& arguments);

  /// Nothing if the flags leave the sun to the plant.
  const std::optional<SunPosition>& sun() const { return sun_; }
  Interception measure(const PlantPtr& plant, const Control& control) const;

 private:
  std::optional<SunPosition> sun_;
  LightSettings settings_;
  std::optional<int> samples_;
};

}  // namespace meristem::cli
