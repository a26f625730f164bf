add_executable(meristem-studio WIN32 main.cpp)
target_link_libraries(meristem-studio PRIVATE meristem_ui)
meristem_program(meristem-studio)
