meristem_sources(sources cli)
add_executable(meristem ${sources})
find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)
target_link_libraries(meristem PRIVATE Meristem::core CLI11::CLI11 nlohmann_json::nlohmann_json)
target_precompile_headers(meristem PRIVATE <filesystem> <functional> <map> <Eigen/Geometry> <fmt/format.h>)
# CLI11 is slow to optimise. With -O0, though, its copies of the standard templates would serve the whole program.
set_source_files_properties(cli/command_line.cpp PROPERTIES COMPILE_OPTIONS -O1 SKIP_PRECOMPILE_HEADERS ON)
meristem_compile_by_folder(meristem)

if(MERISTEM_STUDIO)
  add_subdirectory(studio)
endif()
