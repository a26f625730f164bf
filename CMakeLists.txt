cmake_minimum_required(VERSION 3.25)
project(Meristem VERSION 1.0.0 DESCRIPTION "A plant-modelling studio" LANGUAGES C CXX)

# As a part of another project, it needs neither Qt nor the libraries of the tests.
option(MERISTEM_STUDIO "Build the studio (needs Qt)" ${PROJECT_IS_TOP_LEVEL})
option(MERISTEM_TESTS "Build the tests and benchmarks" ${PROJECT_IS_TOP_LEVEL})
option(MERISTEM_PYTHON "Build the Python package (needs pybind11)" OFF)
option(MERISTEM_STRICT "Treat warnings as errors" OFF)
option(MERISTEM_SANITIZE "Build with the address and undefined-behaviour sanitizers, and the fuzzer (needs clang)" OFF)
option(MERISTEM_SANITIZE_THREADS "Build with the thread sanitizer (needs clang)" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

add_compile_options(-Wall -Wextra -Wpedantic -Wconversion -Wno-sign-conversion -Wshadow -Wold-style-cast
                    -Wnon-virtual-dtor -Woverloaded-virtual -Wimplicit-fallthrough
                    -Wno-missing-field-initializers $<$<BOOL:${MERISTEM_STRICT}>:-Werror>)

# Otherwise position-independent code may not inline its own functions.
add_compile_options(-fno-semantic-interposition)

if(MERISTEM_SANITIZE)
  set(CMAKE_CXX_FLAGS_RELEASE "-O1 -gline-tables-only -DNDEBUG")
  add_compile_options(-fsanitize=address,undefined -fno-sanitize=vptr,function -fno-sanitize-recover=all -w)
  add_link_options(-fsanitize=address,undefined)
elseif(MERISTEM_SANITIZE_THREADS)
  set(CMAKE_CXX_FLAGS_RELEASE "-O0 -gline-tables-only -DNDEBUG")
  add_compile_options(-fsanitize=thread -w)
  add_link_options(-fsanitize=thread)
endif()
if(CMAKE_CXX_COMPILER_ID MATCHES Clang)
  add_compile_options("SHELL:-Xclang -fno-pch-timestamp")  # Or ccache's precompiled headers would be refused.
endif()

find_program(CCACHE ccache)
if(CCACHE)
  # These settings let ccache work with precompiled headers, and share results between checkouts.
  set(CMAKE_CXX_COMPILER_LAUNCHER env CCACHE_BASEDIR=${PROJECT_SOURCE_DIR} CCACHE_NOHASHDIR=1 CCACHE_DEPEND=1 CCACHE_INODECACHE=1
      CCACHE_SLOPPINESS=pch_defines,time_macros,include_file_mtime,include_file_ctime ${CCACHE})
endif()
find_program(MOLD mold)
if(MOLD)
  add_link_options(-fuse-ld=mold)
endif()

include(cmake/targets.cmake)

add_subdirectory(core)
if(MERISTEM_STUDIO)
  find_package(Qt6 6.4 REQUIRED COMPONENTS Widgets)
  add_subdirectory(render)
  add_subdirectory(ui)
endif()
if(MERISTEM_PYTHON)
  # Debian's packages serve its own Python, whichever comes first on the path.
  find_program(Python3_EXECUTABLE python3 HINTS /usr/bin REQUIRED)
  find_package(Python3 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
endif()
add_subdirectory(app)
include(cmake/install.cmake)
if(PROJECT_IS_TOP_LEVEL)
  include(cmake/package.cmake)
endif()
if(MERISTEM_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()

# The programs look for their samples and manual in share/meristem, here as when installed.
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/share/meristem)
foreach(folder samples docs)
  file(CREATE_LINK ${PROJECT_SOURCE_DIR}/${folder} ${PROJECT_BINARY_DIR}/share/meristem/${folder} SYMBOLIC)
endforeach()
