#pragma once

#include <QDialog>

#include "core/picture/movie.h"
#include "ui/view/picture.h"

class QCheckBox;
class QComboBox;
class QDialogButtonBox;
class QFormLayout;
class QLabel;
class QLineEdit;
class QSpinBox;

namespace meristem::ui {

/// The choices that a picture and a movie share. A dialog is kept, and so remembers them for the next time.
class PictureChoicesDialog : public QDialog {
  Q_OBJECT

 public:
  /// Makes ray tracing the only choice, if the renderer has a `fault`.
  void allow_for(const QString& fault);
  /// Offers the view's own shape, until the user has typed a size. Then shows the dialog.
  void open_for(QSize view);
  /// `screen` stands for "As on screen".
  virtual PictureChoices choices(Backdrop screen) const;

 protected:
  void choose_high_quality();
  PictureChoicesDialog(QWidget* parent, int usual_height);
  static QSpinBox* counter(const char* name, int least, int most, int value, const QString& suffix);
  static void enable_item(QComboBox& box, int index, bool is_enabled);
  void allow_transparency(bool is_allowed);
  void show_choices(const PictureChoices& choices);
  /// Sets the height over the width, which then holds while the width is changed, until a height is typed.
  void set_shape(double shape);

  QFormLayout* form_;
  QDialogButtonBox* buttons_;
  QSpinBox *width_, *height_;
  double view_shape_ = 1;
  double shape_ = 1;
  bool has_own_size_ = false;

 private:
  int usual_height_;
  bool keeps_shape_ = true;
  QComboBox* background_;
  QCheckBox *legend_, *scale_bar_, *traced_;
};

class ScreenshotDialog : public PictureChoicesDialog {
  Q_OBJECT

 public:
  explicit ScreenshotDialog(QWidget* parent);

  /// Starts from the file's last choices, if it has any. A strip would have so many `rows`: none if nothing grows.
  void prepare(const std::optional<PictureChoices>& last, std::size_t rows);
  PictureChoices choices(Backdrop screen) const override;
  /// Whether it was accepted by Copy and not by Save.
  bool copies() const { return copies_; }
  /// Empty unless the view is to be kept under a name.
  QString view_name() const;

 private:
  bool is_in_mm() const;
  void change_unit();
  void show_size();

  QComboBox* unit_;
  QSpinBox *dpi_, *stages_;
  QLabel* pixels_;
  QLineEdit* name_;
  std::size_t rows_ = 1;
  bool copies_ = false;
};

class GrowthDialog : public PictureChoicesDialog {
  Q_OBJECT

 public:
  explicit GrowthDialog(QWidget* parent);

  MovieFormat format() const;
  int frames() const;
  int frames_per_second() const;

 private:
  void recall_choices();
  void remember_choices() const;

  QComboBox* format_;
  QSpinBox *seconds_, *rate_;
};

}  // namespace meristem::ui
