find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)

# The verbs, which Python runs too.
meristem_sources(sources cli)
list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
add_library(meristem_verbs STATIC ${sources})
target_link_libraries(meristem_verbs PUBLIC Meristem::core PRIVATE CLI11::CLI11 nlohmann_json::nlohmann_json)
target_precompile_headers(meristem_verbs PRIVATE <filesystem> <functional> <map> <Eigen/Geometry> <fmt/format.h>)
# CLI11 is slow to optimise. With -O0, though, its copies of the standard templates would serve the whole program.
set_source_files_properties(cli/command_line.cpp PROPERTIES COMPILE_OPTIONS "${light_optimisation}" SKIP_PRECOMPILE_HEADERS ON)
meristem_compile_by_folder(meristem_verbs)

add_executable(meristem cli/main.cpp)
target_link_libraries(meristem PRIVATE meristem_verbs)
meristem_program(meristem)

if(MERISTEM_PYTHON)
  add_subdirectory(python)
endif()
if(MERISTEM_STUDIO)
  add_subdirectory(studio)
endif()
