#pragma once

#include <QEvent>
#include <QPoint>
#include <QWidget>

namespace meristem::test {

/// Holds the left button down on a widget for as long as it lives.
class Drag {
 public:
  Drag(QWidget& widget, QPointF from, Qt::KeyboardModifiers keys = {});
  Drag(const Drag&) = delete;
  Drag& operator=(const Drag&) = delete;
  ~Drag();

  void move_to(QPointF point);
  void move_by(double x, double y = 0) { move_to(at_ + QPointF(x, y)); }
  void hold(Qt::KeyboardModifiers keys) { keys_ = keys; }

 private:
  void send(QEvent::Type type);

  QWidget& widget_;
  QPointF at_;
  Qt::KeyboardModifiers keys_;
};

}  // namespace meristem::test
