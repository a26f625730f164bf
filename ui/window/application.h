#pragma once

#include <QApplication>

namespace meristem::ui {

/// The application, set up as the studio needs it.
class Application : public QApplication {
 public:
  Application(int& argc, char** argv);
};

}  // namespace meristem::ui
