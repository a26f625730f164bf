#include "ui/document/qt_text.h"

#include "core/base/text.h"

namespace meristem::ui {

QString to_qt(std::string_view utf8) { return QString::fromUtf8(utf8.data(), static_cast<qsizetype>(utf8.size())); }

QString from_path(const std::filesystem::path& path) { return to_qt(path.string()); }

std::filesystem::path to_path(const QString& name) {
  return std::filesystem::path(name.toStdString()).make_preferred();
}

QString as_sentence(std::string_view message) {
  if (message.empty()) return {};
  QString sentence = to_qt(message);
  // A message may begin with a name from the model, such as r1 or f(x), whose case matters.
  const std::string_view first = message.substr(0, message.find_first_of(" ,"));
  const bool is_word = std::all_of(first.begin(), first.end(), is_letter) && (first.size() > 1 || first == "a");
  if (is_word) sentence[0] = sentence[0].toUpper();
  if (is_letter(message.back()) || is_digit(message.back()) || message.back() == '\'') sentence += '.';
  return sentence;
}

QString describe(const Diagnostic& diagnostic) {
  QString text = from_path(diagnostic.file.filename());
  if (diagnostic.position.line > 0) text += QString(", line %1").arg(diagnostic.position.line);
  text += text.isEmpty() ? as_sentence(diagnostic.message) : ": " + to_qt(diagnostic.message) + '.';
  if (!diagnostic.hint.empty()) text += "\n\n" + as_sentence(diagnostic.hint);
  return text;
}

QString plain_tooltip(const QString& text) {
  return text.isEmpty() ? text : "<qt>" + text.toHtmlEscaped().replace('\n', "<br>") + "</qt>";
}

}  // namespace meristem::ui
