#include "ui/window/places.h"

#include <QDir>
#include <QSettings>
#include <QStandardPaths>

#include "core/base/atomic_file.h"
#include "core/base/installation.h"
#include "core/base/text.h"
#include "core/formats/open.h"
#include "ui/document/qt_text.h"

namespace meristem::ui {
namespace {

constexpr auto recent_key = "files/recent";
constexpr qsizetype most_recent_files = 10;

/// Whether `name` stands in the text as a whole, and not as the end of a longer name.
bool names_file(std::string_view text, const std::string& name) {
  for (auto at = text.find(name); at != std::string_view::npos; at = text.find(name, at + 1)) {
    if (at == 0 || !(is_letter(text[at - 1]) || is_digit(text[at - 1]) || text[at - 1] == '-')) return true;
  }
  return false;
}

QString patterns_of(const Format& format) {
  QStringList patterns;
  for (const std::string& extension : format.extensions) patterns << '*' + to_qt(extension);
  return patterns.join(' ');
}

}  // namespace

bool is_sample(const std::filesystem::path& path) {
  std::error_code fault;
  const auto samples = std::filesystem::canonical(data_folder() / "samples", fault);
  if (fault) return false;
  const auto real = std::filesystem::weakly_canonical(path, fault);
  return std::mismatch(samples.begin(), samples.end(), real.begin(), real.end()).first == samples.end();
}

void copy_named_files(const Source& source, const std::filesystem::path& folder) {
  const auto home = source.path().parent_path();
  std::vector<std::filesystem::path> unnamed;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(home)) {
    if (entry.is_regular_file() && entry != source.path()) unnamed.push_back(entry.path());
  }
  std::vector<std::pair<std::filesystem::path, std::string>> unread = {{home, source.text()}};
  while (!unread.empty()) {
    const auto naming = std::move(unread.back());
    unread.pop_back();
    std::erase_if(unnamed, [&](const std::filesystem::path& file) {
      if (!names_file(naming.second, file.lexically_relative(naming.first).generic_string())) return false;
      unread.emplace_back(file.parent_path(), read_bytes(file));
      const auto copy = folder / file.lexically_relative(home);
      create_directories(copy.parent_path());
      if (!exists(copy)) write_file(copy, unread.back().second);
      return true;
    });
  }
}

std::vector<std::filesystem::path> recent_files() {
  std::vector<std::filesystem::path> paths;
  for (const QString& name : QSettings().value(recent_key).toStringList().mid(0, most_recent_files)) {
    if (QDir::isAbsolutePath(name)) paths.push_back(to_path(name));
  }
  return paths;
}

void add_recent_file(const std::filesystem::path& path) {
  QSettings settings;
  QStringList names = settings.value(recent_key).toStringList();
  names.prepend(from_path(path));
  names.removeDuplicates();
  settings.setValue(recent_key, names.mid(0, most_recent_files));
}

void clear_recent_files() { QSettings().remove(recent_key); }

std::filesystem::path usual_folder() {
  auto candidates = recent_files();
  for (auto& path : candidates) path = path.parent_path();
  candidates.push_back(to_path(QStandardPaths::writableLocation(QStandardPaths::DocumentsLocation)));
  std::error_code ignored;
  for (const auto& folder : candidates) {
    if (is_directory(folder, ignored)) return folder;
  }
  return to_path(QDir::homePath());
}

QString name_filter(const Format& format) { return to_qt(format.title) + " (" + patterns_of(format) + ')'; }

QString readable_files_filter() {
  QStringList patterns;
  QStringList filters;
  for (const Format& format : formats()) {
    patterns << patterns_of(format) << patterns_of(format).toUpper();
    filters << name_filter(format);
  }
  // Their content tells their format.
  patterns << "*.txt"
           << "*.md";
  filters << QObject::tr("Pasted rules (*.txt *.md)");
  patterns.removeDuplicates();
  return QObject::tr("Models and surveys (%1);;%2;;All files (*)").arg(patterns.join(' '), filters.join(";;"));
}

}  // namespace meristem::ui
