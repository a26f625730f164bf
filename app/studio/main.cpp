#include "app/studio/reuse_memory.h"
#include "core/base/system/program.h"
#include "ui/studio/application.h"
#include "ui/studio/studio_window.h"

int main(int argc, char** argv) {
  using namespace meristem::ui;
  const meristem::os::ProgramStart start(argc, argv);
  meristem::reuse_freed_memory();
  Application application(argc, argv);
  StudioWindow window(application.renderer());
  window.show();
  // Qt has taken its own options out. The name is passed on as bytes, since it need not be valid in any encoding.
  if (argc > 1) window.open(argv[argc - 1]);
  return Application::exec();
}
