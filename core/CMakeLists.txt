find_package(Eigen3 3.4 REQUIRED NO_MODULE)
find_package(fmt REQUIRED)
find_package(TBB REQUIRED)
find_package(embree 4 QUIET)
if(NOT embree_FOUND)
  find_package(embree 3 REQUIRED)
endif()
set(MERISTEM_EMBREE_FILE ${EMBREE_LIBRARY} PARENT_SCOPE)  # For the Debian package.
find_package(nlohmann_json REQUIRED)
find_package(PNG REQUIRED)
find_package(JPEG REQUIRED)
find_package(Freetype REQUIRED)
find_package(Fontconfig REQUIRED)
find_package(pugixml REQUIRED)
find_package(Boost REQUIRED)
find_path(QHULL_INCLUDE_DIR libqhull_r/libqhull_r.h REQUIRED)
find_path(NANOFLANN_INCLUDE_DIR nanoflann.hpp REQUIRED)
set(open_libraries Eigen3::Eigen fmt::fmt TBB::tbb)  # Those that the installed headers name.
set(hidden_libraries nlohmann_json::nlohmann_json PNG::PNG JPEG::JPEG pugixml::pugixml)

set_source_files_properties(base/installation.cpp PROPERTIES
  COMPILE_DEFINITIONS MERISTEM_VERSION="${PROJECT_VERSION}" SKIP_PRECOMPILE_HEADERS ON)

# libmatio is loaded only when a MATLAB file is opened, by the name that its major version has.
find_library(MATIO_LIBRARY matio REQUIRED)
file(REAL_PATH ${MATIO_LIBRARY} matio_file)
string(REGEX MATCH "libmatio\\.so\\.[0-9]+" matio_name ${matio_file})
set_source_files_properties(import/cylinders/mat_file.cpp PROPERTIES
  COMPILE_DEFINITIONS MERISTEM_MATIO_LIBRARY="${matio_name}" SKIP_PRECOMPILE_HEADERS ON)
# So is Embree, when the first ray is traced.
set_source_files_properties(rays/embree_library.cpp PROPERTIES
  COMPILE_DEFINITIONS MERISTEM_EMBREE_LIBRARY="$<TARGET_SONAME_FILE:embree>" SKIP_PRECOMPILE_HEADERS ON)
# Boost's table of Sobol' numbers is slow to compile, so its one user stays out of its folder's unit.
set_source_files_properties(experiments/sweep/sobol_points.cpp PROPERTIES SKIP_PRECOMPILE_HEADERS ON)

# The one library that users link holds every layer.
add_library(meristem_core STATIC)
add_library(Meristem::core ALIAS meristem_core)
target_include_directories(meristem_core PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
target_compile_features(meristem_core PUBLIC cxx_std_20)
target_link_libraries(meristem_core PUBLIC ${open_libraries} PRIVATE ${hidden_libraries} qhull_r ${CMAKE_DL_LIBS})

function(core_layer name)
  meristem_layer(${name} OBJECT ${ARGN})
  target_sources(meristem_core PRIVATE $<TARGET_OBJECTS:meristem_${name}>)
  target_link_libraries(meristem_${name} PUBLIC ${open_libraries} PRIVATE ${hidden_libraries})
  target_compile_options(meristem_${name} PRIVATE -fno-math-errno)
  if(MERISTEM_SANITIZE)
    target_compile_options(meristem_${name} PRIVATE -fsanitize=fuzzer-no-link -fno-sanitize-coverage=stack-depth)
  endif()
  if(name STREQUAL base)
    target_precompile_headers(meristem_base PRIVATE <algorithm> <filesystem> <functional> <map> <memory> <optional>
      <span> <unordered_map> <Eigen/Geometry> <fmt/format.h>)
  else()
    target_precompile_headers(meristem_${name} REUSE_FROM meristem_base)
  endif()
endfunction()

core_layer(base      FOLDERS base table)
core_layer(plant     FOLDERS plant model notation USES base)
core_layer(geometry  FOLDERS mesh rays closeup    USES plant)
target_include_directories(meristem_geometry SYSTEM PRIVATE ${EMBREE_INCLUDE_DIRS})
target_compile_definitions(meristem_geometry PRIVATE MERISTEM_EMBREE_MAJOR=${embree_VERSION_MAJOR})
core_layer(science   FOLDERS analysis light       USES geometry)
core_layer(growth    FOLDERS engine turtle growth USES science)
target_include_directories(meristem_growth SYSTEM PRIVATE ${NANOFLANN_INCLUDE_DIR})
core_layer(pictures  FOLDERS view picture         USES science)
# Only their headers: the libraries are loaded when a picture is lettered.
target_include_directories(meristem_pictures SYSTEM PRIVATE ${FREETYPE_INCLUDE_DIRS} ${Fontconfig_INCLUDE_DIRS})
# Files: three kinds that know nothing of each other, and the tables that list them.
core_layer(languages FOLDERS language             USES growth)
core_layer(surveys   FOLDERS import               USES science)
core_layer(writers   FOLDERS export               USES science)
core_layer(files     FOLDERS formats              USES languages surveys writers)
core_layer(experiments FOLDERS experiments USES files)
target_link_libraries(meristem_experiments PRIVATE Boost::headers)
