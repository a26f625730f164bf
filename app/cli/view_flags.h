#pragma once

#include "app/cli/job.h"
#include "core/view/saved_view.h"

namespace meristem::cli {

struct AskedView {
  SavedView view;
  PictureChoices page;
  bool is_named = false;
  bool is_turned = false;  ///< Whether a direction was asked for. If not, the plant's shape decides.
};

/// The named view that --view asks for, if any, with the other flags laid over it. Throws UsageError, or fails as
/// Job::report does.
AskedView view_asked_for(Job& job, bool is_movie);

}  // namespace meristem::cli
