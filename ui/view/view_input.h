#pragma once

#include "ui/view/viewport.h"

namespace meristem::ui {

/// The mouse and the keys of a viewport: they move its camera, and select organs.
class ViewInput : public QObject {
  Q_OBJECT

 public:
  /// It becomes a child of the viewport.
  ViewInput(Viewport& viewport, Document& document);

 protected:
  bool eventFilter(QObject* target, QEvent* event) override;

 private:
  /// A place in whichever pane is under the pointer.
  struct Pointer {
    std::size_t pane;
    Pixel pixel;
    PictureSize size;
  };
  struct Picker;

  Pointer pointer_at(QPointF position) const;
  void drag(const QMouseEvent& event);
  void turn_wheel(const QWheelEvent& event);
  bool press_key(const QKeyEvent& event);
  void pick_at(QPointF position, bool centres_on_it);

  Viewport& viewport_;
  Document& document_;
  std::optional<QPointF> last_position_;  ///< While a button is down.
  bool is_dragging_ = false;
  std::shared_ptr<const Picker> picker_;
  LatestJob picking_{this};
};

}  // namespace meristem::ui
