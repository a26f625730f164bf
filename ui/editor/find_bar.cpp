#include "ui/editor/find_bar.h"

#include <QBoxLayout>
#include <QKeyEvent>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QToolButton>

#include "ui/theme/icons.h"
#include "ui/theme/theme.h"

namespace meristem::ui {
namespace {

constexpr std::size_t most_marked_matches = 500;

QLineEdit* make_field(const QString& name, const QString& placeholder) {
  auto* field = new QLineEdit;
  field->setObjectName(name);
  field->setPlaceholderText(placeholder);
  return field;
}

QTextCursor selecting(QTextDocument& text, qsizetype position, qsizetype length) {
  QTextCursor cursor(&text);
  cursor.setPosition(static_cast<int>(position));
  cursor.setPosition(static_cast<int>(position + length), QTextCursor::KeepAnchor);
  return cursor;
}

}  // namespace

FindBar::FindBar(Editor& editor)
    : editor_(editor),
      sought_(make_field("sought", tr("Find"))),
      replacement_(make_field("replacement", tr("Replace with"))),
      tally_(make_hint()),
      replacement_row_(new QWidget) {
  setObjectName("find_bar");
  tally_->setObjectName("find_tally");
  tally_->setWordWrap(false);
  auto* find_row = new QHBoxLayout;
  find_row->setSpacing(2);
  find_row->addWidget(sought_, 1);
  find_row->addSpacing(4);
  find_row->addWidget(tally_);
  const auto add_tool = [&](const QIcon& picture, const QString& tip, auto act) {
    auto* tool = new QToolButton;
    tool->setIcon(picture);
    tool->setToolTip(tip);
    tool->setAutoRaise(true);
    connect(tool, &QToolButton::clicked, this, act);
    find_row->addWidget(tool);
    return tool;
  };
  match_case_ = add_tool({}, tr("Tell capitals from small letters"), [this] { mark_matches(); });
  match_case_->setObjectName("match_case");
  match_case_->setText("Aa");
  match_case_->setCheckable(true);
  match_case_->setChecked(true);  // F and f are different modules.
  add_tool(icon(Icon::up), tr("Previous match (Shift+F3)"), [this] { find_next(true); });
  add_tool(icon(Icon::down), tr("Next match (F3)"), [this] { find_next(); });
  add_tool(icon(Icon::close), tr("Close (Esc)"), [this] { finish(); });

  auto* replace_row = new QHBoxLayout(replacement_row_);
  replace_row->setContentsMargins({});
  replace_row->addWidget(replacement_, 1);
  const auto add_button = [&](const QString& name, const QString& text, void (FindBar::*act)()) {
    auto* button = new QPushButton(text);
    button->setObjectName(name);
    connect(button, &QPushButton::clicked, this, act);
    replace_row->addWidget(button);
  };
  add_button("replace_one", tr("Replace"), &FindBar::replace_one);
  add_button("replace_all", tr("All"), &FindBar::replace_all);

  auto* rows = new QVBoxLayout(this);
  rows->setContentsMargins(6, 5, 4, 5);
  rows->setSpacing(4);
  rows->addLayout(find_row);
  rows->addWidget(replacement_row_);
  setTabOrder(sought_, replacement_);
  hide();

  connect(sought_, &QLineEdit::textChanged, this, [this] { find_from(editor_.textCursor().selectionStart(), false); });
  connect(&editor.buffer().document(), &Document::diagnostics_changed, this, &FindBar::mark_matches);
}

void FindBar::start(bool with_replacement) {
  replacement_row_->setVisible(with_replacement && !editor_.isReadOnly());
  show();
  const QString selected = editor_.textCursor().selectedText();
  if (!selected.isEmpty() && !selected.contains(QChar::ParagraphSeparator)) sought_->setText(selected);
  sought_->selectAll();
  sought_->setFocus();
  mark_matches();
}

void FindBar::finish() {
  hide();
  mark_matches();
  editor_.setFocus();
}

void FindBar::keyPressEvent(QKeyEvent* event) {
  if (event->key() == Qt::Key_Escape) return finish();
  if (event->key() != Qt::Key_Return && event->key() != Qt::Key_Enter) return QFrame::keyPressEvent(event);
  replacement_->hasFocus() ? replace_one() : find_next(event->modifiers().testFlag(Qt::ShiftModifier));
}

Qt::CaseSensitivity FindBar::sensitivity() const {
  return match_case_->isChecked() ? Qt::CaseSensitive : Qt::CaseInsensitive;
}

void FindBar::find_next(bool backwards) {
  if (sought_->text().isEmpty()) return start(false);
  const QTextCursor cursor = editor_.textCursor();
  find_from(backwards ? cursor.selectionStart() - 1 : cursor.selectionEnd(), backwards);
}

void FindBar::find_from(int position, bool backwards) {
  mark_matches();
  const QString text = editor_.document()->toRawText();
  const QString sought = sought_->text();
  const auto search = [&](qsizetype from) {
    return backwards ? text.lastIndexOf(sought, from, sensitivity()) : text.indexOf(sought, from, sensitivity());
  };
  qsizetype found = search(position);
  if (found < 0) found = search(backwards ? -1 : 0);
  if (found < 0) return;
  const QTextCursor match = selecting(*editor_.document(), found, sought.size());
  editor_.reveal(match);
  editor_.setTextCursor(match);
}

void FindBar::mark_matches() {
  const QString sought = isHidden() ? QString() : sought_->text();
  std::vector<Editor::Mark> marks;
  int count = 0;
  if (!sought.isEmpty()) {
    const QString text = editor_.document()->toRawText();
    for (qsizetype at = 0; (at = text.indexOf(sought, at, sensitivity())) >= 0; at += sought.size(), ++count) {
      if (marks.size() < most_marked_matches) marks.push_back({selecting(*editor_.document(), at, sought.size())});
    }
  }
  tally_->setText(sought.isEmpty() ? QString() : count == 0 ? tr("none") : tr("%1 found").arg(count));
  editor_.set_marks(Editor::Layer::matches, std::move(marks));
}

void FindBar::replace_one() {
  if (sought_->text().isEmpty()) return;
  QTextCursor cursor = editor_.textCursor();
  if (cursor.selectedText().compare(sought_->text(), sensitivity()) == 0) {
    editor_.buffer().rewrite([&] { cursor.insertText(replacement_->text()); });
    editor_.setTextCursor(cursor);
  }
  find_next();
}

void FindBar::replace_all() {
  if (sought_->text().isEmpty()) return;
  QString text = editor_.document()->toRawText();
  const qsizetype growth = replacement_->text().size() - sought_->text().size();
  if (text.size() + growth * text.count(sought_->text(), sensitivity()) > qsizetype{TextBuffer::most_bytes}) {
    return emit editor_.refused(tr("That would make the text too long for the editor."));
  }
  editor_.buffer().replace_text(text.replace(sought_->text(), replacement_->text(), sensitivity()));
  mark_matches();
}

}  // namespace meristem::ui
