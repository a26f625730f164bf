#pragma once

#include <QElapsedTimer>

#include "ui/document/document.h"

namespace meristem::ui {

/// The time between two ticks of a timeline, and from one press of Step to the next.
double tick_interval(const Timeline& timeline);

/// Moves the Document's time with the clock.
class Player : public QObject {
  Q_OBJECT

 public:
  Player(Document& document, QObject* parent);

  bool is_playing() const { return frames_.isActive(); }
  /// From the start, if the time is at the end.
  void play();
  void pause();
  /// Pauses at the next tick in a direction, +1 or -1.
  void step(int direction);
  /// Pauses there.
  void go_to(double time);
  void set_speed(double factor) { speed_ = factor; }
  void set_looping(bool loops) { loops_ = loops; }

  /// What the clock does: moves on by so many seconds of playing.
  void advance(double seconds);

 signals:
  void playing_changed();

 private:
  Document& document_;
  QTimer frames_;
  QElapsedTimer clock_;
  double speed_ = 1;
  bool loops_ = false;
  double seconds_at_end_ = 0;
};

}  // namespace meristem::ui
