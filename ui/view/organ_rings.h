#pragma once

#include <QWidget>

#include "core/plant/plant.h"

namespace meristem::ui {

class Viewport;

/// Numbered rings over the view, which show where organs are, however small or deep in the crown. No picture has them.
class OrganRings : public QWidget {
 public:
  explicit OrganRings(Viewport& viewport);

  /// They show while the view holds that state of the plant.
  void set_organs(PlantPtr plant, std::vector<std::size_t> organs);

 protected:
  void paintEvent(QPaintEvent* event) override;

 private:
  Viewport& viewport_;
  PlantPtr plant_;
  std::vector<std::size_t> organs_;
};

}  // namespace meristem::ui
