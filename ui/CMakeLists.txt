find_package(Qt6 6.4 REQUIRED COMPONENTS Charts Svg)

meristem_sources(sources .)
add_library(meristem_ui STATIC ${sources})
set_target_properties(meristem_ui PROPERTIES AUTOMOC ON)
meristem_compile_by_folder(meristem_ui)
# The heavy work is in core, so widgets are optimised only lightly: they build much sooner.
target_compile_options(meristem_ui PRIVATE -O1)
target_link_libraries(meristem_ui PUBLIC Meristem::core Qt6::Widgets Qt6::Charts PRIVATE Qt6::Svg)
if(TARGET meristem_render)
  target_link_libraries(meristem_ui PUBLIC meristem_render)
endif()
qt_add_resources(meristem_ui look BASE ../resources PREFIX /
  FILES ../resources/icons/meristem.svg ../resources/studio.qss)

set(MERISTEM_UI_HEADERS
  <condition_variable> <filesystem> <functional> <map> <thread> <Eigen/Geometry> <fmt/format.h>
  <QAction> <QApplication> <QBoxLayout> <QCheckBox> <QComboBox> <QDialogButtonBox> <QDockWidget> <QFileDialog>
  <QFormLayout> <QHeaderView> <QKeyEvent> <QLabel> <QLineEdit> <QMainWindow> <QMenu> <QMessageBox> <QPainter>
  <QPlainTextEdit> <QPushButton> <QSettings> <QSlider> <QSpinBox> <QTableWidget> <QTextBlock> <QTimer> <QToolButton>
  <QTreeWidget>)
set(MERISTEM_UI_HEADERS ${MERISTEM_UI_HEADERS} PARENT_SCOPE)
target_precompile_headers(meristem_ui PRIVATE ${MERISTEM_UI_HEADERS})
