#include "render/renderer.h"

#include <QCoreApplication>
#include <QOffscreenSurface>
#include <QOpenGLContext>
#include <QOpenGLFunctions>
#include <QThread>

#include "core/base/diagnostic.h"
#include "render/scene.h"

namespace meristem::render {
namespace {

QSurfaceFormat wanted_format() {
  QSurfaceFormat format;
  format.setRenderableType(QSurfaceFormat::OpenGL);
  format.setVersion(3, 3);
  format.setProfile(QSurfaceFormat::CoreProfile);
  format.setOption(QSurfaceFormat::DeprecatedFunctions);  // Wide lines.
  format.setAlphaBufferSize(8);                           // Qt3D captures with the context's channels.
  format.setSwapInterval(0);
  return format;
}

/// The driver's name, or nothing if it cannot give the wanted format.
std::optional<QString> probe_driver(QOffscreenSurface& surface) {
  QOpenGLContext context;
  context.setFormat(wanted_format());
  if (!context.create() || context.isOpenGLES() || context.format().version() < std::pair(3, 3)) return std::nullopt;
  surface.setFormat(context.format());
  surface.create();
  if (!context.makeCurrent(&surface)) return std::nullopt;
  const QString name = reinterpret_cast<const char*>(context.functions()->glGetString(GL_RENDERER));
  context.doneCurrent();
  return name;
}

bool is_software(const QString& driver) {
  return driver.contains("llvmpipe") || driver.contains("softpipe") || driver.contains("SwiftShader");
}

}  // namespace

struct Renderer::Parts {
  /// Runs `work` on the renderer's thread, and waits for it.
  void run(const std::function<void()>& work) {
    std::exception_ptr thrown;
    const auto guarded = [&] {
      try {
        work();
      } catch (...) {
        thrown = std::current_exception();
      }
    };
    QMetaObject::invokeMethod(&surface, guarded, Qt::BlockingQueuedConnection);
    if (thrown) std::rethrow_exception(thrown);
  }

  QThread thread;
  QOffscreenSurface surface;
  std::unique_ptr<Scene> scene;
};

Renderer::Renderer() : parts_(std::make_unique<Parts>()) {
  const std::optional<QString> driver = probe_driver(parts_->surface);
  if (!driver) {
    fault_ = "This display has no OpenGL 3.3. Install a graphics driver (on Debian, libgl1-mesa-dri will do).";
    return;
  }
  // Qt3D takes its back end and its format only from these two settings.
  qputenv("QT3D_RENDERER", "opengl");
  const QSurfaceFormat usual = QSurfaceFormat::defaultFormat();
  QSurfaceFormat::setDefaultFormat(wanted_format());
  parts_->thread.setObjectName("renderer");
  parts_->surface.moveToThread(&parts_->thread);
  parts_->thread.start();
  parts_->run([&] { parts_->scene = std::make_unique<Scene>(parts_->surface, is_software(*driver)); });
  QSurfaceFormat::setDefaultFormat(usual);
  QMetaObject::invokeMethod(&parts_->surface, [scene = parts_->scene.get()] { scene->warm_up(); });
}

Renderer::~Renderer() {
  if (!parts_->scene) return;
  QCoreApplication::sendPostedEvents(nullptr, QEvent::MetaCall);  // Qt3D queues the surface that it cleans up on.
  parts_->run([this, home = QThread::currentThread()] {
    parts_->scene.reset();
    parts_->surface.moveToThread(home);
  });
  parts_->thread.quit();
  parts_->thread.wait();
}

QImage Renderer::draw(const Shot& shot, const Control& control) {
  if (!parts_->scene) throw Error({}, "there is no OpenGL 3.3 to draw with");
  QImage picture;
  parts_->run([&] { picture = parts_->scene->draw(shot, control); });
  return picture;
}

}  // namespace meristem::render
