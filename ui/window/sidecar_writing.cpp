#include "ui/window/sidecar_writing.h"

#include <chrono>

#include "core/base/atomic_file.h"
#include "ui/document/kept_files.h"
#include "ui/document/qt_text.h"
#include "ui/window/main_window.h"
#include "ui/window/places.h"

namespace meristem::ui {
namespace {

constexpr std::string_view sidecar_heading =
    "# Meristem reads this with the file of the same name. Keep the two together.\n";

bool write_beside(const std::filesystem::path& file, const std::string& text) {
  std::error_code fault;
  if (text == sidecar_heading) {
    remove(sidecar_path(file), fault);
    return !exists(sidecar_path(file), fault);
  }
  try {
    write_file(sidecar_path(file), text);
    return true;
  } catch (const Error&) {
    return false;
  }
}

void write_stand_in(const std::filesystem::path& file, const std::string& text) {
  const auto path = private_sidecar(file);
  std::error_code ignored;
  create_directories(path.parent_path(), ignored);
  write_file(path, text);
  // It holds only while it is the newer, and a network drive's clock may be ahead.
  const auto beside = last_write_time(sidecar_path(file), ignored);
  if (beside >= last_write_time(path, ignored)) last_write_time(path, beside + std::chrono::seconds(1), ignored);
}

}  // namespace

void keep_section(MainWindow& window, const std::filesystem::path& file, const std::string& view,
                  const SidecarLines& lines) {
  Diagnostics faults;
  Sidecar old = sidecar_in_force(file, faults);
  const bool is_empty = old.source->text().empty();
  const bool is_unreadable = is_empty && faults.has_errors();  // Whatever it is, it is not ours to replace.
  if (is_empty && lines.empty()) return;
  if (is_empty) old = parse_sidecar(std::make_shared<Source>(file, std::string(sidecar_heading)), faults);
  const std::string text = with_section(old, view, lines);
  if (text == old.source->text()) return;

  if (!is_sample(file) && !is_unreadable && write_beside(file, text)) {
    std::error_code ignored;
    remove(private_sidecar(file), ignored);
    if (is_empty)
      window.say(
          QObject::tr("Kept in %1, which should travel with the file.").arg(from_path(sidecar_path(file).filename())));
    return;
  }
  try {
    write_stand_in(file, text);
    window.say(QObject::tr("Kept by the studio alone, since nothing can be written beside %1.")
                   .arg(from_path(file.filename())));
  } catch (const Error& error) {
    window.complain(QObject::tr("Cannot keep the settings of this file"), error.diagnostic());
  }
}

void keep_reader_options(MainWindow& window, const std::filesystem::path& file, const OptionValues& options) {
  keep_section(window, file, {}, {options.begin(), options.end()});
}

}  // namespace meristem::ui
