#pragma once

#include <optional>
#include <string>

#include <gmock/gmock.h>

#include "core/formats/open.h"

namespace meristem::test {

/// Opens a text as if it were a file called `name`.
Opened open_text(const std::filesystem::path& name, std::string text, const OpenOptions& options = {});

/// The plant at `time`, or at the timeline's end. Throws, and so fails the test, on an error or a broken invariant.
PlantPtr grow(const Opened& opened, std::optional<double> time = {});

/// All that is said on opening a model and growing it to its end.
std::string messages(const Opened& opened);

/// Matches a vector within `tolerance` of (x, y, z).
::testing::Matcher<Vec3> is_near(double x, double y, double z, double tolerance = 1e-6);

}  // namespace meristem::test
