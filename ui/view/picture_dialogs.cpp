#include "ui/view/picture_dialogs.h"

#include <QCheckBox>
#include <QComboBox>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QPushButton>
#include <QSpinBox>
#include <QStandardItemModel>

#include "core/base/limits.h"

namespace meristem::ui {
namespace {

enum BackgroundChoice { as_on_screen, white_background, no_background };

}  // namespace

QSpinBox* PictureChoicesDialog::counter(const char* name, int least, int most, int value, const QString& suffix) {
  auto* box = new QSpinBox;
  box->setObjectName(name);
  box->setRange(least, most);
  box->setValue(value);
  box->setSuffix(suffix);
  return box;
}

void PictureChoicesDialog::enable_item(QComboBox& box, int index, bool is_enabled) {
  static_cast<QStandardItemModel*>(box.model())->item(index)->setEnabled(is_enabled);
}

PictureChoicesDialog::PictureChoicesDialog(QWidget* parent, int usual_height)
    : QDialog(parent),
      form_(new QFormLayout),
      buttons_(new QDialogButtonBox(QDialogButtonBox::Save | QDialogButtonBox::Cancel)),
      width_(counter("width", 16, limits::picture_side, usual_height, tr(" px"))),
      height_(counter("height", 16, limits::picture_side, usual_height, tr(" px"))),
      usual_height_(usual_height),
      background_(new QComboBox),
      legend_(new QCheckBox(tr("Lege&nd, if the colours stand for something"))),
      scale_bar_(new QCheckBox(tr("Scale &bar"))),
      traced_(new QCheckBox(tr("High &quality: ray-traced, and slower"))) {
  background_->setObjectName("background");
  background_->addItems({tr("As on screen"), tr("White"), tr("Transparent, without the ground")});
  legend_->setObjectName("legend");
  legend_->setChecked(true);
  scale_bar_->setObjectName("scale_bar");
  scale_bar_->setChecked(true);
  traced_->setObjectName("high_quality");
  form_->addRow(tr("&Width"), width_);
  form_->addRow(tr("&Height"), height_);
  form_->addRow(tr("Back&ground"), background_);
  form_->addRow(QString(), legend_);
  form_->addRow(QString(), scale_bar_);
  form_->addRow(QString(), traced_);
  buttons_->button(QDialogButtonBox::Save)->setText(tr("&Save…"));
  auto* column = new QVBoxLayout(this);
  column->setSizeConstraint(QLayout::SetFixedSize);
  column->addLayout(form_);
  column->addSpacing(8);
  column->addWidget(buttons_);
  connect(buttons_, &QDialogButtonBox::accepted, this, &QDialog::accept);
  connect(buttons_, &QDialogButtonBox::rejected, this, &QDialog::reject);
  connect(width_, &QSpinBox::valueChanged, this, [this] {
    has_own_size_ = true;
    if (keeps_shape_) set_shape(shape_);
  });
  connect(height_, &QSpinBox::valueChanged, this, [this] {
    has_own_size_ = true;
    keeps_shape_ = false;
    shape_ = 1.0 * height_->value() / width_->value();
  });
}

void PictureChoicesDialog::set_shape(double shape) {
  height_->setValue(qRound(width_->value() * shape));
  shape_ = shape;
  keeps_shape_ = true;
}

void PictureChoicesDialog::choose_high_quality() { traced_->setChecked(true); }

void PictureChoicesDialog::allow_for(const QString& fault) {
  if (fault.isEmpty()) return;
  traced_->setChecked(true);
  traced_->setEnabled(false);
  traced_->setToolTip(fault);
}

void PictureChoicesDialog::open_for(QSize view) {
  view_shape_ = 1.0 * std::max(view.height(), 1) / std::max(view.width(), 1);
  if (!has_own_size_) {
    width_->setValue(static_cast<int>(usual_height_ / view_shape_) / 10 * 10);
    height_->setValue(usual_height_);
    has_own_size_ = false;
  }
  set_shape(1.0 * height_->value() / width_->value());
  open();
}

void PictureChoicesDialog::allow_transparency(bool is_allowed) {
  enable_item(*background_, no_background, is_allowed);
  if (!is_allowed && background_->currentIndex() == no_background) background_->setCurrentIndex(white_background);
}

PictureChoices PictureChoicesDialog::choices(Backdrop screen) const {
  const Backdrop backdrops[] = {screen, Backdrop::white, Backdrop::none};  // In BackgroundChoice's order.
  return {.width = 1.0 * width_->value(),
          .height = 1.0 * height_->value(),
          .backdrop = backdrops[background_->currentIndex()],
          .has_legend = legend_->isChecked(),
          .has_scale_bar = scale_bar_->isChecked(),
          .is_traced = traced_->isChecked()};
}

void PictureChoicesDialog::show_choices(const PictureChoices& choices) {
  width_->setValue(qRound(choices.width));
  height_->setValue(qRound(choices.height));
  has_own_size_ = true;
  background_->setCurrentIndex(choices.backdrop == Backdrop::white  ? white_background
                               : choices.backdrop == Backdrop::none ? no_background
                                                                    : as_on_screen);
  legend_->setChecked(choices.has_legend);
  scale_bar_->setChecked(choices.has_scale_bar);
  if (traced_->isEnabled()) traced_->setChecked(choices.is_traced);
}

}  // namespace meristem::ui
