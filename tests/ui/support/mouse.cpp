#include "tests/ui/support/mouse.h"

#include <QApplication>
#include <QMouseEvent>

namespace meristem::test {

Drag::Drag(QWidget& widget, QPointF from, Qt::KeyboardModifiers keys) : widget_(widget), at_(from), keys_(keys) {
  send(QEvent::MouseButtonPress);
}

Drag::~Drag() { send(QEvent::MouseButtonRelease); }

void Drag::move_to(QPointF point) {
  at_ = point;
  send(QEvent::MouseMove);
}

void Drag::send(QEvent::Type type) {
  QMouseEvent event(type, at_, widget_.mapToGlobal(at_), type == QEvent::MouseMove ? Qt::NoButton : Qt::LeftButton,
                    type == QEvent::MouseButtonRelease ? Qt::NoButton : Qt::LeftButton, keys_);
  QApplication::sendEvent(&widget_, &event);
}

}  // namespace meristem::test
