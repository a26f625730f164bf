#pragma once

#include <QString>
#include <filesystem>
#include <string_view>

#include "core/base/diagnostic.h"

/// Text on its way between core and Qt.
namespace meristem::ui {

QString to_qt(std::string_view utf8);
QString from_path(const std::filesystem::path& path);
std::filesystem::path to_path(const QString& name);

/// With a capital and a full stop, as the studio shows messages and hints. Empty stays empty.
QString as_sentence(std::string_view message);
/// The file's name, the line, the message and the hint, for a message box.
QString describe(const Diagnostic& diagnostic);
/// A tooltip that shows `text` as it is. Qt would otherwise take some texts for markup.
QString plain_tooltip(const QString& text);

}  // namespace meristem::ui
