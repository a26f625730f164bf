find_package(Eigen3 3.4 REQUIRED NO_MODULE)
find_package(fmt REQUIRED)
find_package(TBB REQUIRED)
find_package(embree 3 REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(PNG REQUIRED)
find_package(JPEG REQUIRED)

meristem_sources(sources .)
add_library(meristem_core STATIC ${sources})
add_library(Meristem::core ALIAS meristem_core)
target_include_directories(meristem_core PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
target_compile_options(meristem_core PRIVATE -fno-math-errno)
target_link_libraries(meristem_core
  PUBLIC Eigen3::Eigen fmt::fmt TBB::tbb
  PRIVATE embree nlohmann_json::nlohmann_json PNG::PNG JPEG::JPEG)
target_precompile_headers(meristem_core PRIVATE
  <algorithm> <filesystem> <functional> <map> <memory> <optional> <span> <unordered_map> <Eigen/Geometry> <fmt/format.h>)
set_source_files_properties(base/installation.cpp PROPERTIES
  COMPILE_DEFINITIONS MERISTEM_VERSION="${PROJECT_VERSION}" SKIP_PRECOMPILE_HEADERS ON)
if(MERISTEM_SANITIZE)
  target_compile_options(meristem_core PRIVATE -fsanitize=fuzzer-no-link -fno-sanitize-coverage=stack-depth)
endif()
meristem_compile_by_folder(meristem_core)
