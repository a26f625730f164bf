#pragma once

#include <cstdint>
#include <string>

namespace meristem::test {

/// The text of a .dtd file with one random tree, which uses every way of placing a unit, and leaves, fruits and buds.
std::string invented_survey(std::uint64_t seed, int units);

}  // namespace meristem::test
