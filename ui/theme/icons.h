#pragma once

#include <QIcon>

namespace meristem::ui {

enum class Icon : std::uint8_t {
  play,
  pause,
  to_start,
  to_end,
  back,
  forward,
  loop,
  up,
  down,
  close,
  error,
  warning,
  note
};

/// Drawn afresh at any size, in the colours of the theme in force.
QIcon icon(Icon which);

}  // namespace meristem::ui
