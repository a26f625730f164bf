#include "core/rays/sampling.h"

#include <set>

#include <gmock/gmock.h>

namespace meristem {
namespace {

TEST(EvenPoints, PutOnePointInEachCellOfEveryGrid) {
  for (std::uint64_t key = 0; key < 20; ++key) {
    for (int columns = 1; columns <= 64; columns *= 2) {
      std::set<std::pair<int, int>> cells;
      for (std::uint32_t i = 0; i < 64; ++i) {
        const auto [u, v] = EvenPoints(key)[i];
        cells.emplace(static_cast<int>(u * columns), static_cast<int>(v * 64 / columns));
      }
      EXPECT_EQ(cells.size(), 64);
    }
  }
}

}  // namespace
}  // namespace meristem
