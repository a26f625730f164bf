#include "ui/gallery/samples.h"

#include <QDir>
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

#include "ui/document/qt_text.h"

namespace meristem::ui {

std::vector<SampleGroup> read_samples(const std::filesystem::path& folder) {
  std::vector<SampleGroup> groups;
  for (const QFileInfo& entry : QDir(from_path(folder)).entryInfoList(QDir::Dirs | QDir::NoDotAndDotDot)) {
    QFile file(entry.filePath() + "/index.json");
    if (!file.open(QIODevice::ReadOnly)) continue;
    const QJsonObject index = QJsonDocument::fromJson(file.readAll()).object();
    const std::filesystem::path home = to_path(entry.filePath());
    SampleGroup group{index["title"].toString(), index["rank"].toInt()};
    for (const auto& item : index["samples"].toArray()) {
      const QJsonObject sample = item.toObject();
      const std::filesystem::path path = home / to_path(sample["file"].toString());
      if (!QFileInfo(from_path(path)).isFile()) continue;
      group.samples.push_back({path, home / "pictures" / path.stem().concat(".png"), sample["title"].toString(),
                               sample["summary"].toString()});
    }
    if (!group.samples.empty()) groups.push_back(std::move(group));
  }
  std::stable_sort(groups.begin(), groups.end(), [](const auto& a, const auto& b) { return a.rank < b.rank; });
  return groups;
}

}  // namespace meristem::ui
