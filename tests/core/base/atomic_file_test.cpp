#include "core/base/atomic_file.h"

#include <gtest/gtest.h>

#include "core/base/diagnostic.h"
#include "tests/support/files.h"

namespace meristem {
namespace {

TEST(AtomicFile, AnAbandonedWriteLeavesTheOldFileAndNothingElse) {
  const test::Scratch scratch;
  const auto path = scratch.write("a", "old");
  AtomicFile(path).stream() << "new";
  EXPECT_EQ(read_bytes(path), "old");
  EXPECT_EQ(std::distance(std::filesystem::directory_iterator(scratch.path()), {}), 1);
}

TEST(AtomicFile, KeepsLinksAndPermissions) {
  const test::Scratch scratch;
  const auto path = scratch.write("a", "old");
  const auto mode = std::filesystem::perms::owner_read | std::filesystem::perms::owner_write;
  std::filesystem::permissions(path, mode);
  std::filesystem::create_symlink(path, scratch / "link");
  write_file(scratch / "link", "new");
  EXPECT_EQ(read_bytes(path), "new");
  EXPECT_TRUE(is_symlink(scratch / "link"));
  EXPECT_EQ(std::filesystem::status(path).permissions(), mode);
}

TEST(AtomicFile, AMissingFolderIsAnError) {
  const test::Scratch scratch;
  EXPECT_THROW(write_file(scratch / "no/a", "x"), Error);
}

}  // namespace
}  // namespace meristem
