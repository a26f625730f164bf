#pragma once

#include <QString>
#include <filesystem>
#include <vector>

namespace meristem::ui {

struct Sample {
  std::filesystem::path file, picture;
  QString title, summary;
};

struct SampleGroup {
  QString title;
  int rank = 0;
  std::vector<Sample> samples;
};

/// The groups that the index.json of each subfolder describes, in order of rank. Missing files are left out.
std::vector<SampleGroup> read_samples(const std::filesystem::path& folder);

}  // namespace meristem::ui
