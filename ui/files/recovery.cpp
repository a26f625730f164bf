#include "ui/files/recovery.h"

#include <QDir>
#include <QFile>
#include <QJsonDocument>
#include <QJsonObject>
#include <QPushButton>
#include <QStandardPaths>
#include <QUuid>

#include "core/base/atomic_file.h"
#include "core/formats/open.h"
#include "ui/document/qt_text.h"
#include "ui/window/main_window.h"

namespace meristem::ui {
namespace {

/// A copy is one line of JSON, and then the text as it is.
constexpr int recovery_version = 1;

struct UnsavedWork {
  SourcePtr source;
  Document::ReaderOptions options;
  QString stamp;  ///< Of the file that the work began from; empty if there was none.
};

std::string bytes_of(const UnsavedWork& work) {
  QJsonObject options;
  for (const auto& [key, value] : work.options) options[to_qt(key)] = to_qt(value);
  const QJsonObject header{
      {"version", recovery_version},
      {"path", QString(QByteArray::fromStdString(work.source->path().string()).toPercentEncoding("/ "))},
      {"encoding", static_cast<int>(work.source->style().encoding)},
      {"line_end", static_cast<int>(work.source->style().line_end)},
      {"options", options},
      {"stamp", work.stamp}};
  return QJsonDocument(header).toJson(QJsonDocument::Compact).toStdString() + '\n' + work.source->text();
}

/// Nothing for a copy that is damaged, or from a later Meristem.
std::optional<UnsavedWork> read_unsaved_work(const std::filesystem::path& copy) {
  QFile file(from_path(copy));
  if (!file.open(QIODevice::ReadOnly)) return std::nullopt;
  const QJsonObject header = QJsonDocument::fromJson(file.readLine()).object();
  const std::filesystem::path path =
      QByteArray::fromPercentEncoding(header["path"].toString().toLatin1()).toStdString();
  if (header["version"].toInt() != recovery_version || path.empty()) return std::nullopt;
  const auto choice = [&header](const char* key, auto last) {
    return static_cast<decltype(last)>(std::clamp(header[key].toInt(), 0, static_cast<int>(last)));
  };
  const TextStyle style{choice("encoding", Encoding::windows_1252), choice("line_end", LineEnd::cr)};
  UnsavedWork work{std::make_shared<Source>(path, QString::fromUtf8(file.readAll()).remove('\r').toStdString(), style)};
  const QJsonObject options = header["options"].toObject();
  for (const QString& key : options.keys()) work.options[key.toStdString()] = options[key].toString().toStdString();
  work.stamp = header["stamp"].toString();
  return work;
}

QString lock_name(const std::filesystem::path& copy) { return from_path(copy) + ".lock"; }

}  // namespace

std::filesystem::path Recovery::folder() {
  return to_path(QStandardPaths::writableLocation(QStandardPaths::AppDataLocation)) / "recovery";
}

Recovery::Recovery(MainWindow& window, FileKeeper& keeper)
    : QObject(&window),
      window_(window),
      keeper_(keeper),
      copy_(folder() / (QUuid::createUuid().toString(QUuid::Id128).toStdString() + ".unsaved")),
      lock_(lock_name(copy_)),
      writing_(std::make_unique<LatestJob>(this)) {
  soon_.setSingleShot(true);
  soon_.setInterval(400);
  connect(&soon_, &QTimer::timeout, this, &Recovery::update_copy);
  connect(&keeper, &FileKeeper::state_changed, this, [this] {
    if (!keeper_.is_modified()) return update_copy();
    if (!soon_.isActive()) soon_.start();
  });
  connect(&window, &MainWindow::closing, this, [this] { has_closed_ = true; });
  connect(writing_.get(), &LatestJob::failed, this, [this](const Diagnostic& fault) {
    window_.say(tr("No recovery copy can be kept (%1), so save often.").arg(to_qt(fault.message)));
  });
  QTimer::singleShot(0, this, &Recovery::offer_orphans);
}

Recovery::~Recovery() {
  writing_.reset();
  if (has_closed_) remove_copy();
}

void Recovery::remove_copy() const {
  std::error_code ignored;
  std::filesystem::remove(copy_, ignored);
}

void Recovery::update_copy() {
  if (!keeper_.is_modified()) {
    if (lock_.isLocked()) writing_->run([this](const Control&) { remove_copy(); }, [] {});
    return;
  }
  if (!lock_.isLocked() && QDir().mkpath(from_path(folder()))) lock_.tryLock();
  const Document& document = window_.document();
  const UnsavedWork work{document.source(), document.reader_options(), keeper_.has_own_file() ? keeper_.stamp() : ""};
  writing_->run([work, copy = copy_](const Control&) { write_file(copy, bytes_of(work)); }, [] {});
}

void Recovery::offer_orphans() {
  for (const QFileInfo& file : QDir(from_path(folder())).entryInfoList({"*.unsaved"}, QDir::Files, QDir::Time)) {
    const std::filesystem::path orphan = to_path(file.filePath());
    QLockFile owner(lock_name(orphan));
    owner.setStaleLockTime(0);
    if (owner.tryLock() && !offer(orphan)) return;
  }
}

bool Recovery::offer(const std::filesystem::path& orphan) {
  auto work = read_unsaved_work(orphan);
  if (!work) return true;
  const std::filesystem::path path = work->source->path();
  const bool is_file_unchanged = !work->stamp.isEmpty() && work->stamp == stamp_of(path);
  QString text = tr("Meristem ended before your changes to %1 were saved.").arg(from_path(path.filename()));
  if (!work->stamp.isEmpty() && !is_file_unchanged) {
    text += ' ' + tr("The file itself has changed since, so saving them will ask for a name.");
  }
  QMessageBox box(QMessageBox::Question, {}, text + "\n\n" + tr("Recover them?"),
                  QMessageBox::Yes | QMessageBox::Discard | QMessageBox::Cancel, &window_);
  box.setTextFormat(Qt::PlainText);
  box.button(QMessageBox::Yes)->setText(tr("&Recover"));
  box.button(QMessageBox::Cancel)->setText(tr("Ask &Later"));
  box.setDefaultButton(QMessageBox::Yes);
  const int answer = box.exec();
  std::error_code ignored;
  if (answer == QMessageBox::Discard) {
    std::filesystem::remove(orphan, ignored);
    return true;
  }
  if (answer == QMessageBox::Yes && keeper_.may_drop_changes()) {
    keeper_.restore(std::move(work->source), std::move(work->options), is_file_unchanged);
    lock_.tryLock();
    std::filesystem::rename(orphan, copy_, ignored);
  }
  return false;
}

}  // namespace meristem::ui
