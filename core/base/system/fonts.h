#pragma once

#include <string>
#include <vector>

namespace meristem::os {

/// The file of a plain sans-serif font, where the system usually has it.
std::string usual_font();
/// Files of fonts that may have the letter, the best first. Some may be missing.
std::vector<std::string> fonts_for(char32_t letter);

}  // namespace meristem::os
