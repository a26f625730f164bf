#include <QComboBox>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QSpinBox>

#include "core/base/limits.h"
#include "core/base/text.h"
#include "ui/document/qt_text.h"
#include "ui/theme/theme.h"
#include "ui/view/picture_dialogs.h"

namespace meristem::ui {

ScreenshotDialog::ScreenshotDialog(QWidget* parent)
    : PictureChoicesDialog(parent, 1500),
      unit_(new QComboBox),
      dpi_(counter("dpi", PictureChoices::least_dpi, PictureChoices::most_dpi, PictureChoices::usual_dpi, tr(" dpi"))),
      stages_(counter("stages", 1, PictureChoices::most_stages, 1, tr(" in a strip"))),
      pixels_(make_hint()),
      name_(new QLineEdit) {
  setWindowTitle(tr("Export Picture"));
  unit_->setObjectName("size_unit");
  unit_->addItems({tr("Pixels, for a screen"), tr("Millimetres, for print")});
  pixels_->setObjectName("size_in_pixels");
  pixels_->setWordWrap(false);
  stages_->setSpecialValueText(tr("Only the one on screen"));
  name_->setObjectName("view_name");
  name_->setMaxLength(80);
  name_->setPlaceholderText(tr("A name, to make it again"));
  name_->setToolTip(tr("The view and these choices go into View > Named Views, and meristem render --view takes them"));
  form_->insertRow(0, tr("Si&ze in"), unit_);
  form_->insertRow(3, tr("&Resolution"), dpi_);
  form_->insertRow(4, QString(), pixels_);
  form_->insertRow(5, tr("S&tages"), stages_);
  form_->addRow(tr("&Keep view as"), name_);
  const QWidgetList first{unit_, width_, height_, dpi_, stages_};
  for (qsizetype i = first.size() - 1; i > 0; --i) setTabOrder(first[0], first[i]);
  setTabOrder(stages_, form_->itemAt(6, QFormLayout::FieldRole)->widget());
  for (int row = 6; row + 1 < form_->rowCount(); ++row) {
    setTabOrder(form_->itemAt(row, QFormLayout::FieldRole)->widget(),
                form_->itemAt(row + 1, QFormLayout::FieldRole)->widget());
  }

  QPushButton* copy = buttons_->addButton(tr("C&opy"), QDialogButtonBox::AcceptRole);
  copy->setObjectName("copy");
  copy->setToolTip(tr("Put the picture on the clipboard"));
  connect(buttons_, &QDialogButtonBox::clicked, this,
          [this, copy](QAbstractButton* button) { copies_ = button == copy; });
  connect(unit_, &QComboBox::currentIndexChanged, this, &ScreenshotDialog::change_unit);
  connect(stages_, &QSpinBox::valueChanged, this, [this](int stages) {
    has_own_size_ = true;
    set_shape(stages > 1 ? strip_shape(stages, rows_) : view_shape_);
  });
  for (QSpinBox* box : {width_, height_, dpi_})
    connect(box, &QSpinBox::valueChanged, this, &ScreenshotDialog::show_size);
  show_size();
}

void ScreenshotDialog::prepare(const std::optional<PictureChoices>& last, std::size_t rows) {
  rows_ = std::max<std::size_t>(rows, 1);
  name_->clear();
  if (last) {
    unit_->setCurrentIndex(last->in_mm ? 1 : 0);
    if (last->dpi > 0) dpi_->setValue(last->dpi);
    stages_->setValue(last->stages);
    show_choices(*last);
  }
  stages_->setEnabled(rows > 0);
  if (rows == 0) stages_->setValue(1);
  unit_->setFocus();
}

PictureChoices ScreenshotDialog::choices(Backdrop screen) const {
  PictureChoices chosen = PictureChoicesDialog::choices(screen);
  chosen.in_mm = is_in_mm();
  chosen.dpi = is_in_mm() ? dpi_->value() : 0;
  chosen.stages = stages_->value();
  return chosen;
}

QString ScreenshotDialog::view_name() const { return name_->text().simplified(); }

bool ScreenshotDialog::is_in_mm() const { return unit_->currentIndex() == 1; }

void ScreenshotDialog::change_unit() {
  constexpr int two_columns = 170, usual_pixels = 2000;
  const double shape = shape_;
  for (QSpinBox* side : {width_, height_}) side->setSuffix(is_in_mm() ? tr(" mm") : tr(" px"));
  width_->setValue(is_in_mm() ? two_columns : usual_pixels);
  set_shape(shape);
  if (is_in_mm()) choose_high_quality();  // As the command line makes it.
  show_size();
}

void ScreenshotDialog::show_size() {
  const PictureSize size = ScreenshotDialog::choices(Backdrop::white).pixels();
  const bool fits = std::max(size.width, size.height) <= limits::picture_side;
  form_->setRowVisible(dpi_, is_in_mm());
  form_->setRowVisible(pixels_, is_in_mm());
  pixels_->setText(fits ? tr("%1 × %2 pixels").arg(size.width).arg(size.height)
                        : tr("Past the limit of %1 pixels a side").arg(to_qt(with_thousands(limits::picture_side))));
  for (QAbstractButton* button : buttons_->buttons()) {
    if (buttons_->buttonRole(button) == QDialogButtonBox::AcceptRole) button->setEnabled(fits);
  }
}

}  // namespace meristem::ui
