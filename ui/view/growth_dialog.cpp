#include <QComboBox>
#include <QFormLayout>
#include <QLabel>
#include <QSettings>
#include <QSpinBox>

#include "core/base/limits.h"
#include "ui/view/picture_dialogs.h"

namespace meristem::ui {

GrowthDialog::GrowthDialog(QWidget* parent)
    : PictureChoicesDialog(parent, 600),
      format_(new QComboBox),
      seconds_(counter("seconds", 1, 180, 5, tr(" s"))),
      rate_(counter("frame_rate", 2, 50, 25, tr(" a second"))) {
  setWindowTitle(tr("Export Growth"));
  format_->setObjectName("format");
  format_->addItem(tr("MP4 video"), static_cast<int>(MovieFormat::mp4));
  format_->addItem(tr("Animated GIF"), static_cast<int>(MovieFormat::gif));
  format_->addItem(tr("Numbered PNG frames"), static_cast<int>(MovieFormat::frames));
  form_->insertRow(0, tr("&Format"), format_);
  form_->insertRow(1, tr("&Length"), seconds_);
  form_->insertRow(2, tr("F&rames"), rate_);
  connect(format_, &QComboBox::currentIndexChanged, this,
          [this] { allow_transparency(format() == MovieFormat::frames); });
  allow_transparency(false);
  recall_choices();
  connect(this, &QDialog::accepted, this, &GrowthDialog::remember_choices);
  if (has_ffmpeg()) return;
  for (const int needs_it : {0, 1}) enable_item(*format_, needs_it, false);
  format_->setCurrentIndex(2);
  form_->insertRow(1, QString(), new QLabel(tr("MP4 and GIF need ffmpeg, which is not installed.")));
}

void GrowthDialog::recall_choices() {
  const QSettings settings;
  if (!settings.contains("growth/width")) return;
  const auto number = [&settings](const char* key, int most) {
    return std::clamp(settings.value(QString("growth/") + key).toInt(), 0, most);
  };
  format_->setCurrentIndex(number("format", 2));
  seconds_->setValue(number("seconds", seconds_->maximum()));
  rate_->setValue(number("rate", rate_->maximum()));
  show_choices({.width = 1.0 * number("width", limits::picture_side),
                .height = 1.0 * number("height", limits::picture_side),
                .backdrop = static_cast<Backdrop>(number("backdrop", static_cast<int>(Backdrop::none))),
                .has_legend = number("legend", 1) == 1,
                .has_scale_bar = number("scale_bar", 1) == 1,
                .is_traced = number("traced", 1) == 1});
  allow_transparency(format() == MovieFormat::frames);
}

void GrowthDialog::remember_choices() const {
  const PictureChoices chosen = choices(Backdrop::light);
  const std::pair<const char*, int> numbers[] = {{"format", format_->currentIndex()},
                                                 {"seconds", seconds_->value()},
                                                 {"rate", rate_->value()},
                                                 {"width", width_->value()},
                                                 {"height", height_->value()},
                                                 {"backdrop", static_cast<int>(chosen.backdrop)},
                                                 {"legend", chosen.has_legend},
                                                 {"scale_bar", chosen.has_scale_bar},
                                                 {"traced", chosen.is_traced}};
  QSettings settings;
  for (const auto& [key, number] : numbers) settings.setValue(QString("growth/") + key, number);
}

MovieFormat GrowthDialog::format() const { return static_cast<MovieFormat>(format_->currentData().toInt()); }

int GrowthDialog::frames() const { return seconds_->value() * rate_->value(); }

int GrowthDialog::frames_per_second() const { return rate_->value(); }

}  // namespace meristem::ui
