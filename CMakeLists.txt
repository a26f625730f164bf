cmake_minimum_required(VERSION 3.25)
project(Meristem VERSION 1.0.0 DESCRIPTION "A plant-modelling studio" LANGUAGES C CXX)

option(MERISTEM_STUDIO "Build the studio (needs Qt)" ON)
option(MERISTEM_TESTS "Build the tests and benchmarks" ON)
option(MERISTEM_STRICT "Treat warnings as errors" OFF)

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

add_compile_options(-Wall -Wextra -Wpedantic -Wconversion -Wno-sign-conversion -Wshadow -Wold-style-cast
                    -Wnon-virtual-dtor -Woverloaded-virtual -Wimplicit-fallthrough
                    -Wno-missing-field-initializers $<$<BOOL:${MERISTEM_STRICT}>:-Werror>)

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

# Sets `variable` to every source and header under the given folders.
function(meristem_sources variable)
  list(TRANSFORM ARGN APPEND /*.cpp OUTPUT_VARIABLE sources)
  list(TRANSFORM ARGN APPEND /*.h OUTPUT_VARIABLE headers)
  file(GLOB_RECURSE found CONFIGURE_DEPENDS ${sources} ${headers})
  set(${variable} ${found} PARENT_SCOPE)
endfunction()

add_subdirectory(core)
if(MERISTEM_STUDIO)
  find_package(Qt6 6.4 REQUIRED COMPONENTS Widgets)
  add_subdirectory(render)
  add_subdirectory(ui)
endif()
add_subdirectory(app)
if(MERISTEM_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()

# The programs look for their samples and manual in share/meristem, here as when installed.
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/share/meristem)
foreach(folder samples docs)
  file(CREATE_LINK ${PROJECT_SOURCE_DIR}/${folder} ${PROJECT_BINARY_DIR}/share/meristem/${folder} SYMBOLIC)
endforeach()
