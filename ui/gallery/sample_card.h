#pragma once

#include <QAbstractButton>

#include "ui/gallery/samples.h"

namespace meristem::ui {

/// A sample's picture, title and summary, as one button.
class SampleCard : public QAbstractButton {
 public:
  static constexpr int least_width = 172;

  explicit SampleCard(Sample sample);

  const Sample& sample() const { return sample_; }
  void set_picture(QImage picture);
  /// The picture is square, so the height follows.
  void set_width(int width);

 protected:
  void paintEvent(QPaintEvent* event) override;
  void keyPressEvent(QKeyEvent* event) override;

 private:
  Sample sample_;
  QImage picture_;
  QPixmap scaled_;
};

}  // namespace meristem::ui
