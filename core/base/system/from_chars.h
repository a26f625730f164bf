#pragma once

#include <charconv>

// Apple's library reads only whole numbers.
#ifdef __APPLE__
#include <fast_float/fast_float.h>
#endif

namespace meristem::os {

/// In place of std::from_chars, wherever the number may be a double.
#ifdef __APPLE__
using fast_float::from_chars;
#else
using std::from_chars;
#endif

}  // namespace meristem::os
