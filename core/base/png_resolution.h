#pragma once

#include <string>

#include "core/base/image.h"

namespace meristem {

/// As encode_png(), with the dots per inch recorded, so that a page layout knows the picture's size. 0 records none.
std::string encode_png_at(const Image& image, int dpi);

}  // namespace meristem
