#pragma once

#include <string_view>

namespace meristem::sheet {

/// What a new survey starts from. While its units are untouched, pasted ones take their place.
inline constexpr std::string_view new_survey = R"({A new survey. Type its units here, or paste
 them from a spreadsheet, here or in the Sheet.

 One line is one growth unit:
   name, Length, #mother (## for none), then
   A  distance from the mother's base
   W  angle to the mother, in degrees
   S  direction around her, in degrees
   D  diameter         B  number of leaves
   J  age in years     V  continues her axis
 A small letter marks an estimate: d4.
 Above units with leaves, give their size:
   \leaflength 60, \leafbreadth 30,}

{meristem:unit mm}

stem  L300  ##     D9
top   L220  #stem  V D6
side  L150  #stem  A200 W50 S270 d4
)";

}  // namespace meristem::sheet
