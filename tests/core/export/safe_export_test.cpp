#include <csignal>

#include <sys/resource.h>

#include "core/export/export.h"
#include "tests/support/files.h"
#include "tests/support/models.h"
#include "tests/support/sketch.h"

namespace meristem::test {
namespace {

using testing::HasSubstr;

/// While it lives, no file of this process can grow past a size, as on a full disk.
class FullDisk {
 public:
  explicit FullDisk(rlim_t bytes) : handler_(std::signal(SIGXFSZ, SIG_IGN)) {
    getrlimit(RLIMIT_FSIZE, &before_);
    const rlimit limit{bytes, before_.rlim_max};
    setrlimit(RLIMIT_FSIZE, &limit);
  }
  ~FullDisk() {
    setrlimit(RLIMIT_FSIZE, &before_);
    std::signal(SIGXFSZ, handler_);
  }

 private:
  rlimit before_{};
  void (*handler_)(int);
};

/// Each test fails to export over an existing file, which must then be alone in its folder and unchanged.
class FailedExport : public testing::TestWithParam<std::string> {
 protected:
  void TearDown() override {
    EXPECT_EQ(read_bytes(target_), "earlier work");
    EXPECT_EQ(std::distance(std::filesystem::directory_iterator(scratch_.path()), {}), 1);
  }

  Scratch scratch_;
  std::filesystem::path target_ = scratch_.write("plant" + GetParam(), "earlier work");
  Plant plant_ = invented_tree(6, 130).plant;
};
INSTANTIATE_TEST_SUITE_P(Export, FailedExport, testing::Values(".obj", ".glb", ".ply", ".stl", ".svg"));

TEST_P(FailedExport, EmptyPlant) {
  EXPECT_THAT(to_string(export_plant(Plant{}, target_)), HasSubstr("error: the plant is empty"));
}

TEST_P(FailedExport, EverythingHidden) {
  for (Organ& organ : plant_.organs) organ.flags = organ_flag::hidden;
  EXPECT_THAT(to_string(export_plant(plant_, target_)), HasSubstr("every organ is hidden"));
}

TEST_P(FailedExport, DiskFull) {
  const Diagnostics said = [this] {
    const FullDisk full(10'000);
    return export_plant(plant_, target_);
  }();
  EXPECT_THAT(to_string(said), HasSubstr("error: cannot write the file: File too large"));
}

TEST_P(FailedExport, FolderThatCannotBeWritten) {
  EXPECT_THAT(to_string(export_plant(plant_, target_ / target_.filename())), HasSubstr("error: cannot write the file"));
}

TEST_P(FailedExport, CancelledMidway) {
  std::stop_source stop;
  const Control control{.stop = stop.get_token(), .progress = [&stop](double) { stop.request_stop(); }};
  EXPECT_THROW(export_plant(plant_, target_, {}, control), Cancelled);
}

TEST_P(FailedExport, OverThePlantsOwnSource) {
  plant_.sources.push_back(read_source(target_));
  EXPECT_THAT(to_string(export_plant(plant_, target_)), HasSubstr("would replace it"));
}

TEST(ExportUnit, APlantWithoutOneIsNotSilentlyConverted) {
  const Scratch scratch;
  Plant plant = invented_tree(1, 2).plant;
  plant.unit.clear();
  EXPECT_THAT(to_string(export_plant(plant, scratch / "a.obj", {.unit = "mm"})),
              HasSubstr("error: the plant has no unit"));
  EXPECT_TRUE(export_plant(plant, scratch / "a.glb").empty());
}

}  // namespace
}  // namespace meristem::test
