#pragma once

#include <QImage>
#include <QString>
#include <memory>

#include "render/shot.h"

namespace meristem::render {

/// Draws plants with OpenGL, on a thread of its own and only when asked. The interface thread never waits for a
/// frame, however large the plant or slow the driver.
class Renderer {
 public:
  /// Make it and destroy it on the interface thread, while no draw() is under way.
  Renderer();
  Renderer(const Renderer&) = delete;
  Renderer& operator=(const Renderer&) = delete;
  ~Renderer();

  /// What is missing, as a sentence, if this machine cannot draw. Otherwise empty.
  const QString& fault() const { return fault_; }

  /// The picture, premultiplied, over a transparent background. Any threads may call it; they wait their turns.
  /// Throws Cancelled, or Error if the driver gives no picture.
  QImage draw(const Shot& shot, const Control& control = {});

 private:
  struct Parts;
  QString fault_;
  std::unique_ptr<Parts> parts_;
};

}  // namespace meristem::render
