cmake_minimum_required(VERSION 3.25)
project(Meristem VERSION 1.0.0 DESCRIPTION "A plant-modelling studio" LANGUAGES C CXX)

option(MERISTEM_STUDIO "Build the studio (needs Qt)" ON)
option(MERISTEM_TESTS "Build the tests and benchmarks" ON)
option(MERISTEM_STRICT "Treat warnings as errors" OFF)
option(MERISTEM_SANITIZE "Build with the address and undefined-behaviour sanitizers, and the fuzzer (needs clang)" OFF)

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

if(MERISTEM_SANITIZE)
  set(CMAKE_CXX_FLAGS_RELEASE "-O1 -gline-tables-only -DNDEBUG")
  set(CMAKE_DISABLE_PRECOMPILE_HEADERS ON)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize=vptr,function -fno-sanitize-recover=all -w)
  add_link_options(-fsanitize=address,undefined)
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

# Sets `variable` to every source and header under the given folders.
function(meristem_sources variable)
  list(TRANSFORM ARGN APPEND /*.cpp OUTPUT_VARIABLE sources)
  list(TRANSFORM ARGN APPEND /*.h OUTPUT_VARIABLE headers)
  file(GLOB_RECURSE found CONFIGURE_DEPENDS ${sources} ${headers})
  set(${variable} ${found} PARENT_SCOPE)
endfunction()

# Compiles the sources of each of a target's folders as one unit, since even an empty source spends seconds on the
# templates of Qt and Eigen. Unlike CMake's own unity files these hold no absolute paths, so ccache can share them.
function(meristem_compile_by_folder target)
  get_target_property(sources ${target} SOURCES)
  list(FILTER sources INCLUDE REGEX "\\.cpp$")
  set(units "")
  foreach(source ${sources})
    get_source_file_property(apart ${source} SKIP_PRECOMPILE_HEADERS)
    file(RELATIVE_PATH name ${PROJECT_SOURCE_DIR} ${source})
    if(NOT apart)
      cmake_path(GET name PARENT_PATH folder)
      string(MAKE_C_IDENTIFIER ${folder} unit)
      string(APPEND text_${unit} "#include \"${name}\"\n")
      list(APPEND units ${unit})
      set_source_files_properties(${source} PROPERTIES HEADER_FILE_ONLY ON)
    endif()
  endforeach()
  list(REMOVE_DUPLICATES units)
  foreach(unit ${units})
    file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/units/${unit}.cpp CONTENT "${text_${unit}}")
    set_source_files_properties(${PROJECT_BINARY_DIR}/units/${unit}.cpp PROPERTIES SKIP_AUTOGEN ON)
    target_sources(${target} PRIVATE ${PROJECT_BINARY_DIR}/units/${unit}.cpp)
  endforeach()
  # GCC takes an included source for a header, and warns of its unnamed namespace.
  target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>)
endfunction()

add_subdirectory(core)
if(MERISTEM_STUDIO)
  find_package(Qt6 6.4 REQUIRED COMPONENTS Widgets)
  add_subdirectory(render)
  add_subdirectory(ui)
endif()
add_subdirectory(app)
include(cmake/install.cmake)
include(cmake/package.cmake)
if(MERISTEM_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()

# The programs look for their samples and manual in share/meristem, here as when installed.
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/share/meristem)
foreach(folder samples docs)
  file(CREATE_LINK ${PROJECT_SOURCE_DIR}/${folder} ${PROJECT_BINARY_DIR}/share/meristem/${folder} SYMBOLIC)
endforeach()
