# Makes the package in the build folder's python/meristem.
find_path(PYBIND11_INCLUDE_DIR pybind11/pybind11.h REQUIRED)
set(package ${PROJECT_BINARY_DIR}/python/meristem)

meristem_sources(sources core)
Python3_add_library(meristem_python MODULE WITH_SOABI ${sources})
set_target_properties(meristem_python PROPERTIES
  OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY ${package} CXX_VISIBILITY_PRESET hidden)
target_include_directories(meristem_python SYSTEM PRIVATE ${PYBIND11_INCLUDE_DIR})
target_link_libraries(meristem_python PRIVATE meristem_verbs)
target_link_options(meristem_python PRIVATE $<$<PLATFORM_ID:Linux>:LINKER:--exclude-libs,ALL>)
# pybind11 is slow to optimise, and passes only whole columns.
set_source_files_properties(core/module.cpp PROPERTIES COMPILE_OPTIONS "${light_optimisation}" SKIP_PRECOMPILE_HEADERS ON)
meristem_compile_by_folder(meristem_python)

file(GLOB stale ${package}/*.py)
file(REMOVE ${package}/py.typed ${stale})
file(MAKE_DIRECTORY ${package})
file(GLOB files CONFIGURE_DEPENDS meristem/*.py meristem/*.pyi meristem/py.typed)
foreach(file ${files})
  cmake_path(GET file FILENAME name)
  file(CREATE_LINK ${file} ${package}/${name} SYMBOLIC COPY_ON_ERROR)
endforeach()
