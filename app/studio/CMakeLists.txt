add_executable(meristem-studio main.cpp)
target_link_libraries(meristem-studio PRIVATE meristem_ui)
